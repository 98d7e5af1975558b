import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { AmountInput, WholeInput } from "@/components/number-inputs";
import { msg } from "@/domain/message";
import { isNight, type Night } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Input, Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { nameRate, type SandboxHotel } from "./hotel";

type Props = { hotel: SandboxHotel; night: Night; onClose(): void };

/** Edits a property system's own calendar, as the hotel would there. */
export function CalendarDialog({ hotel, night, onClose }: Props) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const { id, connectionName, currency } = hotel;
  // The tables follow by themselves, and waiting for every channel's would hold the dialog open.
  const setCalendar = useMutation(useTRPC().sandbox.setCalendar.mutationOptions()).mutateAsync;
  const targets = hotel.rooms.flatMap(({ code: room, rates }) =>
    rates.map(({ code: rate }) => ({ room, rate })),
  );
  const [first, setFirst] = useState(night);

  async function submit(form: FormValues) {
    const target = targets[Number(form.text("target"))];
    const from = form.night("from");
    const to = form.text("to") || from;
    if (!target) throw new Refusal(faultAt("target", msg("booking.chooseRoomRate")));
    if (!isNight(to) || to < from) throw new Refusal(faultAt("to", msg("input.lastNightFirst")));
    const available = form.whole("available") ?? undefined;
    if (available !== undefined && available < 0)
      throw new Refusal(faultAt("available", msg("edit.roomsNegative")));
    const values = {
      price: form.amount("price", currency) ?? undefined,
      minStayArrival: form.whole("minStay") ?? undefined,
      closed: form.text("sale") ? form.text("sale") === "closed" : undefined,
    };
    await setCalendar({ property, id, edit: { ...target, from, to, available, values } });
    toast(t("sandbox.calendarChanged", { connectionName }));
    onClose();
  }

  return (
    <Dialog
      title={t("sandbox.calendarTitle", { connectionName })}
      description={t("sandbox.calendarDescription")}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <Select
          name="target"
          label={t("sandbox.roomAndRate")}
          options={targets.map((target, index) => ({ value: String(index), label: nameRate(hotel, target) }))}
        />
        <div className="grid grid-cols-2 gap-3">
          <Input
            name="from"
            label={t("sandbox.firstNight")}
            type="date"
            required
            value={first}
            onChange={({ target }) => setFirst(target.value)}
          />
          <Input name="to" label={t("sandbox.lastNight")} type="date" min={first} />
          <AmountInput name="price" label={t("sandbox.price")} />
          <WholeInput name="available" label={t("sandbox.roomsLeft")} />
          <WholeInput name="minStay" label={t("sandbox.minStay")} />
          <Select
            name="sale"
            label={t("sandbox.openOrClosed")}
            options={[
              { value: "", label: t("sandbox.asItIs") },
              { value: "open", label: t("sandbox.open") },
              { value: "closed", label: t("sandbox.closed") },
            ]}
          />
        </div>
        <DialogSubmit>{t("ui.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
