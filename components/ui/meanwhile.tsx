import { difference } from "es-toolkit";
import { use, useEffect, useId, useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./button";
import { FormContext } from "./form-context";
import { Notice } from "./notice";
import { useHeld } from "./use-held";

/** State that follows what is saved until the person changes it. Setting it to undefined follows again. */
export function useDraft<T>(saved: T) {
  const [draft, setDraft] = useState<T>();
  return [draft === undefined ? saved : draft, setDraft, draft !== undefined] as const;
}

/** Radio buttons are one choice, though each is a field. */
function groupOf(field: HTMLElement): HTMLElement[] {
  const isRadio = field instanceof HTMLInputElement && field.type === "radio";
  return isRadio ? [...document.getElementsByName(field.name)] : [field];
}

/**
 * Keeps an uncontrolled field at its saved value until the person changes it, so that saving the form
 * does not undo a colleague's edit. Gives the value that the form was opened on, if it is now another.
 */
export function useFollowSaved<T extends string | boolean>(id: string, saved: T) {
  const { isVersioned, busy, saves, touched } = use(FormContext);
  const opened = useHeld(saved, saves);
  const shown = useRef(saved);
  useEffect(() => {
    if (shown.current === saved) return;
    shown.current = saved;
    const field = document.getElementById(id);
    if (!isVersioned || !field || groupOf(field).some((one) => touched.has(one))) return;
    Object.assign(field, typeof saved === "boolean" ? { checked: saved } : { value: saved });
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }, [id, saved, isVersioned, touched]);
  return isVersioned && !busy && opened !== saved ? opened : undefined;
}

/** Has the form repeat `text` beside its buttons after a clash, since the field may be scrolled out of sight. */
export function useReportChange(text: string): void {
  const { report } = use(FormContext);
  const part = useId();
  useEffect(() => {
    if (!text) return;
    report(part, text);
    return () => report(part, "");
  }, [report, part, text]);
}

interface Props {
  /** The saved list, a line for each entry, no two alike. */
  lines: string[];
  /** Given while the form holds the person's own edit of the list, which saving would put in its place. */
  onDiscard?: (() => void) | false;
}

/** Says how a list that the form edits has changed since the form was opened. */
export function ChangedMeanwhile({ lines, onDiscard }: Props) {
  const t = useTranslations();
  const { isVersioned, busy, saves } = use(FormContext);
  const opened = useHeld(lines, saves);
  const changes =
    isVersioned && !busy
      ? [
          ...difference(opened, lines).map((line) => t("ui.lineWas", { line })),
          ...difference(lines, opened).map((line) => t("ui.lineNow", { line })),
        ].join("\n")
      : "";
  useReportChange(changes);
  if (!changes) return null;
  return (
    <Notice
      tone="warn"
      title={t("ui.changedMeanwhile")}
      action={
        onDiscard && (
          <Button size="sm" onClick={onDiscard}>
            {t("ui.takeTheirs")}
          </Button>
        )
      }
    >
      <p className="whitespace-pre-line">{changes}</p>
      {onDiscard && <p className="mt-1">{t("ui.yoursReplace")}</p>}
    </Notice>
  );
}
