import { Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { AmountInput } from "@/components/number-inputs";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../../property";
import { IconButton } from "../../ui/button";
import { type Option, Select } from "../../ui/field";
import { type Faults, useFaultsAt } from "../../ui/place-faults";
import { DiscountNote } from "../discount-note";
import { Reasons } from "../reasons";
import { StayTerms } from "../stay-terms";
import { priceOrDash } from "../wording";
import { RequestFields } from "./request-fields";
import type { StayDraft } from "./stay-draft";

type Props = {
  index: number;
  draft: StayDraft;
  roomRates: Option[];
  faults: Faults["byField"];
  preview: RouterOutputs["reservations"]["preview"] | undefined;
  onChange(changes: Partial<StayDraft>): void;
  /** Absent for a booking's only room. */
  onRemove?: (() => void) | undefined;
};

export function StayFields({ index, draft, roomRates, faults, preview, onChange, onRemove }: Props) {
  const t = useTranslations();
  const setsPrices = useProperty().can("manage-reservations");
  const path = `stays[${index}].`;
  const faultOf = useFaultsAt(faults, path);
  const priced = preview?.stays[index];
  return (
    <fieldset
      aria-label={t("bookingForm.room", { number: index + 1 })}
      className="flex min-w-0 flex-col gap-3 rounded-lg border p-3"
    >
      <div className="flex min-h-7 items-center gap-2">
        <p className="flex-1 font-semibold">{t("bookingForm.room", { number: index + 1 })}</p>
        {priced && (
          <div className="text-right">
            <p className="font-medium">{priceOrDash(priced.total, preview.currency)}</p>
            <DiscountNote discount={priced.stayDiscount} currency={preview.currency} />
          </div>
        )}
        {onRemove && (
          <IconButton
            size="sm"
            icon={Trash2}
            label={t("bookingForm.removeRoom", { number: index + 1 })}
            onClick={onRemove}
          />
        )}
      </div>
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
        <RequestFields path={path} draft={draft} faults={faults} onChange={onChange} />
        <Select
          name={`${path}ratePlan`}
          label={t("bookingForm.roomAndRate")}
          className={setsPrices ? "col-span-2 sm:col-span-3" : "col-span-full"}
          options={roomRates}
          value={draft.roomRate}
          error={faultOf("ratePlan")}
          onChange={({ target }) => onChange({ roomRate: target.value })}
        />
        {setsPrices && (
          <AmountInput
            name={`${path}nightlyPrice`}
            label={t("bookingForm.specialNightlyPrice")}
            className="max-sm:col-span-2"
            placeholder={t("bookingForm.optional")}
            value={draft.nightlyPrice}
            error={faultOf("nightlyPrice")}
            onChange={({ target }) => onChange({ nightlyPrice: target.value })}
          />
        )}
      </div>
      {priced?.terms && <StayTerms terms={priced.terms} currency={preview?.currency ?? null} />}
      <Reasons reasons={priced?.reasonMessages ?? []} />
    </fieldset>
  );
}
