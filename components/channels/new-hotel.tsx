import { useState } from "react";
import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { useSave } from "../use-save";
import { useChannel, useConnection } from "./connection";

/** Offers to set the hotel up on a channel that does not have it yet. */
export function NewHotel() {
  const t = useTranslations();
  const say = useSay();
  const { can } = useProperty();
  const { connection, target } = useConnection();
  const { name } = connection;
  const offer = useChannel()?.newHotel;
  const create = useSave(useTRPC().connections.createHotel.mutationOptions());
  const [asking, setAsking] = useState(false);
  const [created, setCreated] = useState<RouterOutputs["connections"]["createHotel"]>();

  if (created) {
    return (
      <Notice tone={created.mapped > 0 ? "good" : "warn"}>
        {t("connecting.hotelCreated", { name, hotelCode: created.hotelCode, count: created.mapped })}
        <span className="block whitespace-pre-line">{created.instructionMessages.map(say).join("\n")}</span>
      </Notice>
    );
  }
  if (offer?.hotelCode !== connection.hotelCode || !can("administer")) return null;
  const { form: fields } = offer;

  async function submit({ text }: FormValues) {
    const typed = fields.map((field) => [field.name, text(`details.${field.name}`)]);
    setCreated(await create({ ...target, details: Object.fromEntries(typed.filter(([, value]) => value)) }));
  }

  const open = (
    <Button size="sm" variant="primary" className="-my-1" onClick={() => setAsking(true)}>
      {t("connecting.createHotel")}
    </Button>
  );
  return (
    <>
      <Notice action={open}>{t("connecting.hotelMissing", { name })}</Notice>
      {asking && (
        <Dialog
          title={t("connecting.createHotelTitle", { name })}
          description={t("connecting.createHotelDescription")}
          onClose={() => setAsking(false)}
        >
          <Form onSubmit={submit}>
            <div className="grid gap-3 sm:grid-cols-2">
              {fields.map((field) => (
                <Input
                  key={field.name}
                  name={`details.${field.name}`}
                  label={
                    field.optional
                      ? t("connecting.optionalField", { label: say(field.labelMessage) })
                      : say(field.labelMessage)
                  }
                  help={field.helpMessage && say(field.helpMessage)}
                  required={!field.optional}
                />
              ))}
            </div>
            <DialogSubmit>{t("connecting.createAndMap")}</DialogSubmit>
          </Form>
        </Dialog>
      )}
    </>
  );
}
