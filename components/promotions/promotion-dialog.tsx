import { useState } from "react";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { WholeInput } from "../catalog/number-inputs";
import { useChannels } from "../channels/connection";
import { useHealth } from "../channels/health";
import { typedNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Choices, liveOptions, readChoices } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, optionsOf, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import type { Promotion } from "./promotions";

const WAYS = { deal: "Lower, shown as a deal", lower: "Lower, without a label", raise: "Higher" };
type Way = keyof typeof WAYS;

const wayOf = (promotion?: Promotion): Way =>
  promotion?.effect !== "modification" ? "deal" : promotion.percent < 0 ? "lower" : "raise";

export function PromotionDialog({ promotion, onClose }: { promotion?: Promotion; onClose(): void }) {
  const { code: property, catalog } = useProperty();
  const { promotions } = useTRPC();
  const create = useSave(promotions.create.mutationOptions());
  const update = useSave(promotions.update.mutationOptions());
  const [way, setWay] = useState(wayOf(promotion));
  const channels = useChannels().data;
  const takers = useHealth().data?.filter(
    ({ channel }) => channels?.find(({ id }) => id === channel)?.takesPromotions,
  );
  const plans = liveOptions(catalog.ratePlans);

  async function submit(form: FormValues) {
    const size = form.needed("percent", form.percent("percent"));
    if (size <= 0) throw new Refusal(faultAt("percent", msg("input.percentUnsigned")));
    const ratePlans = readChoices(form, "ratePlans");
    const isWider = ratePlans.some((code) => !promotion?.ratePlans.includes(code));
    const terms = {
      property,
      name: form.text("name"),
      effect: way === "deal" ? ("discount" as const) : ("modification" as const),
      percent: way === "raise" ? size : -size,
      minAdvanceDays: form.whole("minAdvanceDays"),
      maxAdvanceDays: form.whole("maxAdvanceDays"),
      minNights: form.whole("minNights"),
      firstArrival: form.text("firstArrival") || null,
      lastArrival: form.text("lastArrival") || null,
      mobileOnly: form.flag("mobileOnly"),
      countries: form
        .text("countries")
        .split(/[\s,;]+/)
        .filter(Boolean),
      code: form.text("code") || null,
      // Choosing all of today's plans means tomorrow's too. Being left with them, as others retire, does not.
      ratePlans: ratePlans.length === plans.length && isWider ? [] : ratePlans,
      connections: takers?.length ? form.all("connections") : (promotion?.connections ?? []),
    };
    await (promotion ? update({ ...terms, id: promotion.id }) : create(terms));
    toast(`${terms.name} saved`);
    onClose();
  }

  const days = (name: "minAdvanceDays" | "maxAdvanceDays" | "minNights", label: string, help: string) => (
    <WholeInput name={name} label={label} help={help} defaultValue={typedNumber(promotion?.[name])} />
  );
  return (
    <Dialog title={promotion ? `Edit ${promotion.name}` : "Add a promotion"} onClose={onClose}>
      <Form onSubmit={submit}>
        <Input name="name" label="Name" required defaultValue={promotion?.name} />
        <div className="grid grid-cols-[2fr_1fr] gap-3">
          <Select
            label="The price is"
            options={optionsOf(WAYS)}
            value={way}
            onChange={({ target }) => setWay(target.value as Way)}
          />
          <Input
            name="percent"
            label="By"
            unit="%"
            inputMode="decimal"
            required
            defaultValue={typedNumber(promotion && Math.abs(promotion.percent))}
          />
        </div>
        <Fieldset legend="For whom" help="A stay must meet everything that you fill in.">
          <div className="grid gap-3 sm:grid-cols-3">
            {days("minAdvanceDays", "Early booking", "At least this many days ahead")}
            {days("maxAdvanceDays", "Last minute", "At most this many days ahead")}
            {days("minNights", "Long stay", "At least this many nights")}
          </div>
          <div className="grid grid-cols-2 gap-3">
            <Input
              type="date"
              name="firstArrival"
              label="First arrival"
              defaultValue={promotion?.firstArrival ?? ""}
            />
            <Input
              type="date"
              name="lastArrival"
              label="Last arrival"
              defaultValue={promotion?.lastArrival ?? ""}
            />
            <Input
              name="countries"
              label="Countries"
              help="Two letters each: PT, ES"
              defaultValue={promotion?.countries.join(", ")}
            />
            <Input name="code" label="Promotion code" defaultValue={promotion?.code ?? ""} />
          </div>
          <Checkbox name="mobileOnly" label="Only on phones" defaultChecked={promotion?.mobileOnly} />
        </Fieldset>
        <Choices
          name="ratePlans"
          legend="Rate plans"
          options={plans}
          initial={promotion?.ratePlans.length ? promotion.ratePlans : plans.map(({ value }) => value)}
        />
        {takers?.length ? (
          <Choices
            name="connections"
            legend="Channels"
            options={takers.map(({ id, name }) => ({ value: id, label: name }))}
            initial={promotion?.connections ?? []}
          />
        ) : (
          <Notice>
            None of your channels takes promotions. These do:{" "}
            {channels?.flatMap(({ name, takesPromotions }) => (takesPromotions ? [name] : [])).join(", ")}.
          </Notice>
        )}
        <DialogSubmit>Save promotion</DialogSubmit>
      </Form>
    </Dialog>
  );
}
