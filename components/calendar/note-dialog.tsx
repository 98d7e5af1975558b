import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import { addDays, earlier, isNight, later, type NightRange } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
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
  const [old] = useState(() => noteAt(range, sheet));
  const [note, change] = useState(old);

  async function save({ from, to, text }: typeof note) {
    if (!isNight(from) || !isNight(to) || to < from) throw new Refusal(msg("input.lastNightFirst"));
    await setNote.mutateAsync({ property, from, to, text });
    // A note that was shortened or moved leaves its old nights.
    const left = [
      { from: old.from, to: earlier(addDays(from, -1), old.to) },
      { from: later(addDays(to, 1), old.from), to: old.to },
    ];
    for (const nights of old.text ? left : []) {
      if (nights.from <= nights.to) await setNote.mutateAsync({ property, ...nights, text: "" });
    }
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
