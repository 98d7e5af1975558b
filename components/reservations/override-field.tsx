import { useTranslations } from "use-intl";
import { Input } from "../ui/field";
import type { FormValues } from "../ui/form-values";

const NAME = "override.why";

/** Asked only when something stands in the way. */
export function OverrideField({ reasons }: { reasons: string[] }) {
  const t = useTranslations();
  if (reasons.length === 0) return null;
  return (
    <Input
      name={NAME}
      label={t("bookingForm.overrideReason")}
      help={t("bookingForm.overrideHelp")}
      required
    />
  );
}

/** Covers only the reasons on screen, so that one which comes up meanwhile still stops the sale. */
export function overrideOf({ text }: FormValues, reasons: string[]) {
  return reasons.length ? { why: text(NAME), reasons } : undefined;
}
