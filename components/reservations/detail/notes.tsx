import clsx from "clsx";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { formatInstant } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { IconButton } from "../../ui/button";
import { useConfirm } from "../../ui/confirm";
import { Textarea } from "../../ui/field";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import { Card, Section } from "../../ui/page";
import { Note } from "../../ui/table";
import { toastError } from "../../ui/toast";
import { useSave } from "../../use-save";
import type { Reservation } from "../wording";

export function Notes({ reservation: { id, notes } }: { reservation: Reservation }) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const [trpc, confirm] = [useTRPC(), useConfirm()];
  const add = useSave(trpc.reservations.addNote.mutationOptions());
  const remove = useSave(trpc.reservations.deleteNote.mutationOptions());
  const [text, setText] = useState("");
  const edits = can("edit-reservations");

  async function askToRemove(note: number) {
    if (
      await confirm({ title: t("reservationPage.deleteNoteQuestion"), action: t("ui.delete"), danger: true })
    )
      await remove({ property, id, note }).catch(toastError);
  }

  return (
    <div className={clsx(notes.length === 0 && "print:hidden")}>
      <Section title={t("reservationPage.notes")}>
        <Card className="flex flex-col gap-3">
          {notes.length === 0 && !edits && <p className="text-muted">{t("reservationPage.noNotes")}</p>}
          {notes.map((note) => (
            <div key={note.id} className="flex items-start justify-between gap-2">
              <p className="wrap-anywhere whitespace-pre-line">
                {note.text}
                <Note>
                  {note.author}, {formatInstant(note.at, catalog.property.timezone)}
                </Note>
              </p>
              {edits && (
                <IconButton
                  size="sm"
                  icon={Trash2}
                  label={t("reservationPage.deleteNote")}
                  className="print:hidden"
                  onClick={() => askToRemove(note.id)}
                />
              )}
            </div>
          ))}
          {edits && (
            <Form
              className="gap-2! print:hidden"
              onSubmit={() => add({ property, id, text }).then(() => setText(""))}
            >
              <Textarea
                name="text"
                label={t("reservationPage.newNote")}
                hideLabel
                required
                rows={2}
                placeholder={t("reservationPage.notePlaceholder")}
                value={text}
                onChange={({ target }) => setText(target.value)}
              />
              <FormFault />
              <SubmitButton variant="secondary" className="self-start">
                {t("reservationPage.addNote")}
              </SubmitButton>
            </Form>
          )}
        </Card>
      </Section>
    </div>
  );
}
