import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { runsOf } from "@/domain/edits/runs";
import { msg } from "@/domain/message";
import { addDays, isNight, type NightRange } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { formatRange } from "../format";
import { useProperty } from "../property";
import { statusOf, useTRPC, useTRPCClient } from "../trpc";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog, DialogActions } from "../ui/dialog";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { toastError } from "../ui/toast";
import { refreshCalendar } from "./data/refresh";
import type { Sheet } from "./model/sheet";

/** A single night stands for the whole of the note that it has. */
function noteAt(range: NightRange, sheet: Sheet) {
  const text = sheet.note(range.from);
  let { from, to } = range;
  if (text && from === to) {
    while (sheet.note(addDays(from, -1)) === text) from = addDays(from, -1);
    while (sheet.note(addDays(to, 1)) === text) to = addDays(to, 1);
  }
  return { from, to, text };
}

type Props = { range: NightRange; sheet: Sheet; onClose(): void };

export function NoteDialog({ range, sheet, onClose }: Props) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const client = useQueryClient();
  const setNote = useMutation(useTRPC().calendar.setNote.mutationOptions());
  const { calendar } = useTRPCClient();
  const confirm = useConfirm();
  const [old] = useState(() => noteAt(range, sheet));
  const [note, change] = useState(old);

  /** False if other notes are in the way, and the person chooses to keep them. */
  async function write({ from, to, text }: NightRange & { text: string }, seen: string[]): Promise<boolean> {
    const movedFrom = old.text ? { from: old.from, to: old.to } : undefined;
    try {
      await setNote.mutateAsync({ property, from, to, text, seen, movedFrom });
      return true;
    } catch (error) {
      if (statusOf(error) !== 409) throw error;
      const { items } = await calendar.notes.query({ property, from, to });
      const others = items.filter((other) => other.text !== text && !seen.includes(other.text));
      if (others.length === 0) throw error;
      const agreed = await confirm({
        title: t("notes.othersTitle"),
        details: (
          <ul className="wrap-anywhere">
            {runsOf(others.map((other) => [other.night, other.text])).map((run) => (
              <li key={run.from}>{t("notes.onNights", { nights: formatRange(run), text: run.values })}</li>
            ))}
          </ul>
        ),
        action: text ? t("grid.overwrite") : t("ui.remove"),
      });
      return (
        agreed && write({ from, to, text }, [...new Set([...seen, ...others.map((other) => other.text)])])
      );
    }
  }

  async function save({ from, to, text }: typeof note) {
    if (!isNight(from) || !isNight(to) || to < from) throw new Refusal(msg("input.lastNightFirst"));
    if (!(await write({ from, to, text }, old.text ? [old.text] : []))) return;
    await refreshCalendar(client, ["packed"], null);
    onClose();
  }

  const field = (name: keyof typeof note) => ({
    name,
    required: true,
    value: note[name],
    onChange: (event: { target: HTMLInputElement }) => change({ ...note, [name]: event.target.value }),
  });

  return (
    <Dialog
      size="sm"
      title={old.text ? t("notes.edit") : t("notes.add")}
      description={t("notes.description")}
      onClose={onClose}
    >
      <Form onSubmit={() => save(note)}>
        <Input label={t("notes.note")} maxLength={200} placeholder={t("notes.example")} {...field("text")} />
        <div className="grid grid-cols-2 gap-3">
          <Input label={t("ui.firstNight")} type="date" {...field("from")} />
          <Input label={t("ui.lastNight")} type="date" {...field("to")} />
        </div>
        <FormFault />
        <DialogActions>
          {old.text && (
            <Button onClick={() => save({ ...old, text: "" }).catch(toastError)}>{t("ui.remove")}</Button>
          )}
          <SubmitButton>{t("ui.save")}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
