import { Select } from "../ui/field";

export function TimeZoneSelect({ defaultValue }: { defaultValue: string }) {
  // The browser's list lacks UTC, and may know a zone by another name.
  const zones = [...new Set([defaultValue, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <Select
      name="timezone"
      label="Time zone"
      help="A new night starts at midnight there."
      options={zones.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
      defaultValue={defaultValue}
    />
  );
}
