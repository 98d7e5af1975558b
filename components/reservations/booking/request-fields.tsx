import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import { Input } from "../../ui/field";
import { type Faults, useFaultsAt } from "../../ui/place-faults";
import { type RequestDraft, withCheckIn } from "./stay-draft";

type Props = {
  /** What the fields' names start with: "stays[0]." */
  path?: string;
  draft: RequestDraft;
  /** By field name. */
  faults: Faults["byField"];
  onChange(changes: Partial<RequestDraft>): void;
};

export const REQUEST_FIELDS = ["checkIn", "checkOut", "adults", "childAges"] as const;

/** The dates and guests of one stay, as four cells of the parent's grid. */
export function RequestFields({ path = "", draft, faults, onChange }: Props) {
  const t = useTranslations();
  const faultOf = useFaultsAt(faults, path);
  const field = (name: keyof RequestDraft) => ({
    name: path + name,
    value: draft[name],
    error: faultOf(name),
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      onChange(name === "checkIn" ? withCheckIn(draft, value) : { [name]: value }),
  });
  return (
    <>
      <Input type="date" label={t("bookingForm.checkIn")} {...field("checkIn")} />
      <Input type="date" label={t("bookingForm.checkOut")} {...field("checkOut")} />
      <WholeInput label={t("bookingForm.adults")} {...field("adults")} />
      <Input
        label={t("bookingForm.childrenAges")}
        placeholder={t("bookingForm.suchAs")}
        {...field("childAges")}
      />
    </>
  );
}
