import type { ComponentProps } from "react";
import { useTranslations } from "use-intl";
import { ROUNDING_NAMES, suitsCurrency } from "@/domain/adjustment";
import { currencySign } from "./format";
import { useProperty } from "./property";
import { Input, Select } from "./ui/field";

type Props = ComponentProps<typeof Input>;

/** `signed` keeps the full keyboard, since a phone's decimal pad has no minus. */
export function AmountInput({ signed, ...props }: Props & { signed?: boolean }) {
  const { currency } = useProperty().catalog.property;
  return <Input inputMode={signed ? "text" : "decimal"} unit={currencySign(currency)} {...props} />;
}

export function WholeInput(props: Props) {
  return <Input inputMode="numeric" {...props} />;
}

/** `currency` is that of the prices to round, where it is not the hotel's. */
export function RoundingSelect({
  currency,
  ...props
}: Omit<ComponentProps<typeof Select>, "label" | "options"> & { currency?: string }) {
  const t = useTranslations();
  const { property } = useProperty().catalog;
  const options = ROUNDING_NAMES.filter((name) => suitsCurrency(name, currency ?? property.currency)).map(
    (value) => ({
      value,
      label: t(`rounding.name-${value}`),
    }),
  );
  return <Select label={t("roomsAndRates.rounding")} options={options} {...props} />;
}
