import { useTranslations } from "use-intl";
import { Select } from "../ui/field";

export function TimeZoneSelect({ defaultValue }: { defaultValue: string }) {
  const t = useTranslations();
  // The browser's list lacks UTC, and may know a zone by another name.
  const zones = [...new Set([defaultValue, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <Select
      name="timezone"
      label={t("propertyForm.timeZone")}
      help={t("propertyForm.timeZoneHelp")}
      options={zones.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
      defaultValue={defaultValue}
    />
  );
}
