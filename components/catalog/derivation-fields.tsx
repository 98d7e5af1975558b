import { useState } from "react";
import { useTranslations } from "use-intl";
import { RoundingSelect } from "@/components/number-inputs";
import { adjust, ROUNDING_NAMES } from "@/domain/adjustment";
import type { RatePlan } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { parseMoney } from "@/domain/parse-money";
import { faultAt, Refusal } from "@/domain/refusal";
import { currencySign, formatPrice, typedAmount, typedNumber } from "../format";
import type { Translate } from "../messages";
import { useProperty } from "../property";
import { Checkbox, Input, optionsOf, Select } from "../ui/field";
import { type FormValues, formValues } from "../ui/form-values";
import { useDraft } from "../ui/meanwhile";

const EXAMPLE_PRICE = "129";

export function readDerivation(form: FormValues, currency: string) {
  const ratePlan = form.text("parent");
  if (!ratePlan) return null;
  const lower = form.text("direction") === "lower";
  const byPercent = form.text("unit") === "percent";
  const name = byPercent ? "parent.percent" : "parent.amount";
  const size = String(form.needed(name, byPercent ? form.percent(name) : form.amount(name, currency)));
  if (size.startsWith("-")) throw new Refusal(faultAt(name, msg("catalog.leaveOutSign")));
  if (byPercent && lower && Number(size) >= 100)
    throw new Refusal(faultAt(name, msg("catalog.discountTooHigh")));
  const signed = lower ? `-${size}` : size;
  return {
    ratePlan,
    percent: byPercent ? Number(signed) : null,
    amount: byPercent ? null : signed,
    rounding: form.choice("parent.rounding", ROUNDING_NAMES),
    inheritsRestrictions: form.flag("parent.inheritsRestrictions"),
  };
}

function exampleOf(form: HTMLFormElement, currency: string, t: Translate): string {
  try {
    const { percent, amount, rounding } = readDerivation(formValues(form), currency) ?? {};
    const price = parseMoney(EXAMPLE_PRICE, currency);
    const derived = adjust(
      price,
      { percent, amount: amount ? parseMoney(amount, currency) : null, rounding },
      currency,
    );
    return derived > 0
      ? t("ratePlans.example", {
          price: formatPrice(price, currency),
          derived: formatPrice(derived, currency),
        })
      : "";
  } catch (error) {
    if (error instanceof Refusal) return "";
    throw error;
  }
}

export function DerivationFields({ plan }: { plan: RatePlan | undefined }) {
  const t = useTranslations();
  const { ratePlans, property } = useProperty().catalog;
  const { currency } = property;
  const parents = ratePlans.filter(
    ({ id, retired }) => id !== plan?.id && (!retired || id === plan?.parentId),
  );
  const savedParent = parents.find(({ id }) => id === plan?.parentId)?.code ?? "";
  const savedUnit = plan?.amount == null ? "percent" : "amount";
  const [parent, setParent] = useDraft(savedParent);
  const [unit, setUnit] = useDraft<string>(savedUnit);
  const [example, setExample] = useState("");
  const size =
    plan?.amount == null
      ? typedNumber(plan?.percent && Math.abs(plan.percent))
      : typedAmount(Math.abs(plan.amount), currency);

  return (
    <fieldset
      className="flex min-w-0 flex-col gap-3"
      onChange={({ currentTarget: { form } }) => form && setExample(exampleOf(form, currency, t))}
    >
      <Select
        name="parent"
        label={t("ratePlans.prices")}
        saved={savedParent}
        value={parent}
        onChange={({ target }) => setParent(target.value)}
        options={[
          { value: "", label: t("ratePlans.ownPrices") },
          ...parents.map(({ code, name }) => ({ value: code, label: t("ratePlans.derivedFrom", { name }) })),
        ]}
      />
      {parent && (
        <div className="grid grid-cols-3 gap-3 rounded-md bg-subtle p-3">
          <Select
            name="direction"
            label={t("ratePlans.difference")}
            options={optionsOf({ lower: t("ratePlans.lower"), higher: t("ratePlans.higher") })}
            defaultValue={(plan?.percent ?? plan?.amount ?? 0) > 0 ? "higher" : "lower"}
          />
          <Input
            name={`parent.${unit}`}
            // A colleague's switch to an amount must not turn a typed 10% into 10 euros.
            onChange={() => setUnit(unit)}
            label={t("ratePlans.by")}
            inputMode="decimal"
            required
            defaultValue={size}
          />
          <Select
            name="unit"
            label={t("ratePlans.unit")}
            options={optionsOf({ percent: "%", amount: currencySign(currency) })}
            saved={savedUnit}
            value={unit}
            onChange={({ target }) => setUnit(target.value)}
          />
          <RoundingSelect
            name="parent.rounding"
            className="col-span-3"
            defaultValue={plan?.rounding}
            help={example}
          />
          <Checkbox
            name="parent.inheritsRestrictions"
            label={t("ratePlans.inheritRestrictions")}
            help={t("ratePlans.inheritHelp")}
            className="col-span-3"
            defaultChecked={plan?.inheritsRestrictions ?? true}
          />
        </div>
      )}
    </fieldset>
  );
}
