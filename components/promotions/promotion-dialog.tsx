import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import { useHealth } from "@/components/status/health";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { useChannels } from "../channels/connection";
import { typedNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Choices, liveOptions, readChoices } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { toast } from "../ui/toast";
import { useOneWrite } from "../use-one-write";
import { useSave } from "../use-save";
import type { Promotion } from "./promotion";

const WAYS = ["deal", "lower", "raise"] as const;
type Way = (typeof WAYS)[number];

const wayOf = (promotion?: Promotion): Way =>
  promotion?.effect !== "modification" ? "deal" : promotion.percent < 0 ? "lower" : "raise";

export function PromotionDialog({ promotion, onClose }: { promotion?: Promotion; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const { promotions } = useTRPC();
  const create = useSave(promotions.create.mutationOptions(useOneWrite()));
  const update = useSave(promotions.update.mutationOptions());
  const channels = useChannels().data;
  const takers = useHealth().data?.filter(
    ({ channel }) => channels?.find(({ id }) => id === channel)?.takesPromotions,
  );
  const plans = liveOptions(catalog.ratePlans);

  async function submit(form: FormValues, version?: string) {
    const way = form.choice("way", WAYS);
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
    await (promotion ? update({ ...terms, id: promotion.id, version }) : create(terms));
    toast(t("ui.savedNamed", { name: terms.name }));
    onClose();
  }

  const days = (name: "minAdvanceDays" | "maxAdvanceDays" | "minNights", label: string, help: string) => (
    <WholeInput name={name} label={label} help={help} defaultValue={typedNumber(promotion?.[name])} />
  );
  return (
    <Dialog
      title={promotion ? t("ui.editNamed", { name: promotion.name }) : t("promotions.addPromotion")}
      onClose={onClose}
    >
      <Form version={promotion?.version} onSubmit={submit}>
        <Input name="name" label={t("promotions.name")} required defaultValue={promotion?.name} />
        <div className="grid grid-cols-[2fr_1fr] gap-3">
          <Select
            name="way"
            label={t("promotions.priceIs")}
            options={WAYS.map((value) => ({ value, label: t(`promotions.way-${value}`) }))}
            defaultValue={wayOf(promotion)}
          />
          <Input
            name="percent"
            label={t("promotions.by")}
            unit="%"
            inputMode="decimal"
            required
            defaultValue={typedNumber(promotion && Math.abs(promotion.percent))}
          />
        </div>
        {takers?.length ? (
          <Choices
            name="connections"
            legend={t("promotions.channels")}
            options={takers.map(({ id, name }) => ({ value: id, label: name }))}
            initial={promotion?.connections ?? (takers.length === 1 ? takers.map(({ id }) => id) : [])}
          />
        ) : (
          <Notice>
            {t("promotions.noTakers", {
              channels: (channels ?? [])
                .flatMap(({ name, takesPromotions }) => (takesPromotions ? [name] : []))
                .join(", "),
            })}
          </Notice>
        )}
        <Fieldset legend={t("promotions.forWhom")} help={t("promotions.conditionsHelp")}>
          <div className="grid gap-3 sm:grid-cols-3">
            {days("minAdvanceDays", t("promotions.earlyBooking"), t("promotions.minAdvanceHelp"))}
            {days("maxAdvanceDays", t("promotions.lastMinute"), t("promotions.maxAdvanceHelp"))}
            {days("minNights", t("promotions.longStay"), t("promotions.minNightsHelp"))}
          </div>
          <div className="grid grid-cols-2 gap-3">
            <Input
              type="date"
              name="firstArrival"
              label={t("promotions.firstArrival")}
              defaultValue={promotion?.firstArrival ?? ""}
            />
            <Input
              type="date"
              name="lastArrival"
              label={t("promotions.lastArrival")}
              defaultValue={promotion?.lastArrival ?? ""}
            />
            <Input
              name="countries"
              label={t("promotions.countries")}
              help={t("promotions.countriesHelp")}
              defaultValue={promotion?.countries.join(", ")}
            />
            <Input name="code" label={t("promotions.promotionCode")} defaultValue={promotion?.code ?? ""} />
          </div>
          <Checkbox
            name="mobileOnly"
            label={t("promotions.onlyOnPhones")}
            defaultChecked={promotion?.mobileOnly}
          />
        </Fieldset>
        <Choices
          name="ratePlans"
          legend={t("promotions.ratePlans")}
          options={plans}
          initial={promotion?.ratePlans.length ? promotion.ratePlans : plans.map(({ value }) => value)}
        />
        <DialogSubmit>{t("promotions.savePromotion")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
