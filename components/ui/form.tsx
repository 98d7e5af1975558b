"use client";

import clsx from "clsx";
import {
  type ComponentProps,
  type ReactNode,
  use,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { type MessageCode, msg } from "@/domain/message";
import { useSay } from "../messages";
import { faultsOf } from "../trpc";
import { isUnanswered } from "../write-link";
import { Button } from "./button";
import { DialogActions } from "./dialog";
import { FormContext } from "./form-context";
import { type FormValues, formValues } from "./form-values";
import { Notice } from "./notice";
import { type Faults, NO_FAULTS, placeFaults, useFaultsAt } from "./place-faults";
import { useHeld } from "./use-held";
import { useHydrated } from "./use-hydrated";

export function useFault(name: string | undefined): string | undefined {
  return useFaultsAt(use(FormContext).faults.byField)(name ?? "");
}

const CLASH = msg("ui.formClash");
const CLASH_AFTER_NO_ANSWER = msg("ui.formClashAfterNoAnswer");

const fieldsOf = (form: HTMLFormElement) => [...form.querySelectorAll<HTMLInputElement>("[name]:enabled")];

function blanksIn(form: HTMLFormElement): Faults | null {
  const blanks = fieldsOf(form).filter(({ required, value }) => required && !value.trim());
  if (blanks.length === 0) return null;
  return { byField: Object.fromEntries(blanks.map(({ name }) => [name, msg("input.needed")])), rest: [] };
}

type Props = {
  /** Whatever it throws is shown beside the field whose `name` is the refusal's path, or else by the buttons. */
  onSubmit(values: FormValues, version: string | undefined): unknown;
  /**
   * The saved record's version as it is now. `onSubmit` gets the one that the form was opened on. After a
   * clash it gets the newer one, since the fields then show what has changed.
   */
  version?: string;
  onChange?(values: FormValues): void;
  className?: string;
  children: ReactNode;
};

export function Form({ onSubmit, version, onChange, className, children }: Props) {
  const ref = useRef<HTMLFormElement>(null);
  const [{ faults, busy, refusals }, setState] = useState({ faults: NO_FAULTS, busy: false, refusals: 0 });
  const [{ saves, touched }, setSaved] = useState({ saves: 0, touched: new Set<EventTarget>() });
  const [clashes, setClashes] = useState(0);
  const [changes, setChanges] = useState<Record<string, string>>({});
  const report = useCallback(
    (part: string, text: string) => setChanges((all) => ({ ...all, [part]: text })),
    [],
  );
  const hasClashed = faults.rest.includes(CLASH) || faults.rest.includes(CLASH_AFTER_NO_ANSWER);
  const clashedWith = hasClashed ? Object.values(changes).filter(Boolean).join("\n") : "";
  const seenVersion = useHeld(version, saves + clashes);
  const latestVersion = useRef(version);
  // After an attempt with no answer, the change that the next one clashes with may be the person's own.
  const mayHaveSaved = useRef(false);
  useLayoutEffect(() => {
    latestVersion.current = version;
  });

  useEffect(() => {
    if (!refusals) return;
    const field = ref.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    field?.closest("details")?.setAttribute("open", "");
    if (field) field.focus();
    else ref.current?.querySelector("[data-fault]")?.scrollIntoView({ block: "nearest" });
  }, [refusals]);

  async function submit(form: HTMLFormElement) {
    const refuse = (found: Faults) => setState({ faults: found, busy: false, refusals: refusals + 1 });
    const blanks = blanksIn(form);
    if (blanks) return refuse(blanks);
    setState({ faults: NO_FAULTS, busy: true, refusals });
    try {
      await onSubmit(formValues(form), seenVersion);
      mayHaveSaved.current = false;
      // Otherwise nothing was saved, as when the person said no to a question on the way.
      if (latestVersion.current !== version) setSaved({ saves: saves + 1, touched: new Set() });
      setState({ faults: NO_FAULTS, busy: false, refusals });
    } catch (error) {
      if (isUnanswered(error)) mayHaveSaved.current = true;
      const names = fieldsOf(form).map(({ name }) => name);
      const found = faultsOf(error);
      const isAbout = (wanted: MessageCode) => found.some(({ code }) => code === wanted);
      if (isAbout("request.idempotencyKeyReused"))
        return refuse({ byField: {}, rest: [msg("ui.alreadySaved")] });
      if (!isAbout("request.changedMeanwhile")) return refuse(placeFaults(found, names));
      setClashes(clashes + 1);
      refuse({ byField: {}, rest: [mayHaveSaved.current ? CLASH_AFTER_NO_ANSWER : CLASH] });
      mayHaveSaved.current = false;
    }
  }

  return (
    <form
      ref={ref}
      noValidate
      className={clsx("flex flex-col gap-4", className)}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!busy) void submit(event.currentTarget);
      }}
      onChange={({ target, currentTarget }) => {
        const name = "name" in target ? String(target.name) : "";
        touched.add(target);
        const { [name]: mended, ...byField } = faults.byField;
        if (mended) setState({ faults: { ...faults, byField }, busy, refusals });
        onChange?.(formValues(currentTarget));
      }}
    >
      <FormContext
        value={{ faults, busy, isVersioned: version !== undefined, saves, touched, report, clashedWith }}
      >
        {children}
      </FormContext>
    </form>
  );
}

/** The part of a refusal that concerns no one field. */
export function FormFault() {
  const {
    faults: { rest },
    clashedWith,
  } = use(FormContext);
  const say = useSay();
  if (rest.length === 0) return null;
  return (
    <div data-fault>
      <Notice tone="bad">
        <p className="whitespace-pre-line">{rest.map(say).join("\n")}</p>
        {clashedWith && <p className="mt-1 whitespace-pre-line font-medium">{clashedWith}</p>}
      </Notice>
    </div>
  );
}

/** Disabled until the page's script runs, or the browser would put a password in the address. */
export function SubmitButton(props: ComponentProps<typeof Button>) {
  return (
    <Button
      type="submit"
      variant="primary"
      busy={use(FormContext).busy}
      disabled={!useHydrated()}
      {...props}
    />
  );
}

/** The end of a form in a dialog. */
export function DialogSubmit({ children }: { children: ReactNode }) {
  return (
    <>
      <FormFault />
      <DialogActions>
        <SubmitButton>{children}</SubmitButton>
      </DialogActions>
    </>
  );
}

export function Fieldset({
  legend,
  help,
  children,
}: {
  legend: string;
  help?: ReactNode;
  children: ReactNode;
}) {
  return (
    <fieldset className="min-w-0">
      <legend className="font-semibold">{legend}</legend>
      {help && <p className="text-muted text-xs">{help}</p>}
      <div className="mt-2 flex flex-col gap-3">{children}</div>
    </fieldset>
  );
}
