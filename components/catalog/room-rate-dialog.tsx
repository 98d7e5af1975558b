import { useState } from "react";
import { baseOccupancyOf, type RoomRate } from "@/domain/catalog";
import { CLOSURES, FIELD_LABELS, LIMITS, MAX_LIMIT, STAY_LIMITS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { upTo } from "@/domain/up-to";
import { formatCount, typedAmount } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog, DialogActions } from "../ui/dialog";
import { Input, optionsOf, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { ChildPriceFields, readChildPrices } from "./child-price-fields";
import { AmountInput, WholeInput } from "./number-inputs";
import { describeDerivation } from "./wording";

const GRID = "grid grid-cols-2 gap-3 sm:grid-cols-4";

function readRestrictions(form: FormValues) {
  const limits = LIMITS.map((field) => {
    const name = `defaults.${field}`;
    const value = form.whole(name);
    const least = STAY_LIMITS.some((limit) => limit === field) ? 1 : 0;
    if (value !== null && (value < least || value > MAX_LIMIT)) {
      throw new Refusal(faultAt(name, msg("input.limitOrEmpty", { least, most: MAX_LIMIT })));
    }
    return [field, value] as const;
  });
  const closures = CLOSURES.map(
    (field) => [field, form.read(`defaults.${field}`, (text) => text === "true")] as const,
  );
  return Object.fromEntries<number | boolean | null>([...limits, ...closures]);
}

export function RoomRateDialog({ rate, onClose }: { rate: RoomRate; onClose(): void }) {
  const { code: property, catalog, can } = useProperty();
  const { currency } = catalog.property;
  const update = useSave(useTRPC().catalog.updateRoomRate.mutationOptions());
  const [base, setBase] = useState(baseOccupancyOf(rate));
  const { roomType, ratePlan, parent, defaults } = rate;
  const parties = upTo(roomType.maxAdults);
  const others = parties.filter((adults) => adults !== base);
  const inherited = parent && ratePlan.inheritsRestrictions ? "Inherited" : null;

  async function submit(form: FormValues) {
    const offsets = others.flatMap((adults) => {
      const offset = form.amount(`adultOffsets.${adults}`, currency);
      return offset === null ? [] : [[String(adults), offset] as const];
    });
    await update({
      property,
      roomType: roomType.code,
      ratePlan: ratePlan.code,
      baseOccupancy: base === roomType.maxAdults ? null : base,
      adultOffsets: Object.fromEntries(offsets),
      floor: form.amount("floor", currency),
      ceiling: form.amount("ceiling", currency),
      defaults: {
        price: parent ? undefined : form.amount("defaults.price", currency),
        childPrices: readChildPrices(form, catalog),
        ...readRestrictions(form),
      },
    });
    toast(`${rate.name} saved`);
    onClose();
  }

  return (
    <Dialog
      size="lg"
      title={rate.name}
      description="A value set on a night in the calendar wins over these."
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <fieldset disabled={!can("edit-rates")} className="flex min-w-0 flex-col gap-5">
          <div className={GRID}>
            {parent ? (
              <Input label="Price" disabled value={describeDerivation(ratePlan, catalog) ?? ""} />
            ) : (
              <AmountInput
                name="defaults.price"
                label="Price"
                help="Without a price, a night is closed."
                defaultValue={typedAmount(defaults.price, currency)}
              />
            )}
            <Select
              name="baseOccupancy"
              label="Base occupancy"
              help="Whom the price is for."
              options={parties.map((adults) => ({
                value: String(adults),
                label: formatCount(adults, "adult"),
              }))}
              value={base}
              onChange={({ target }) => setBase(Number(target.value))}
            />
            <AmountInput
              name="floor"
              label="Floor"
              help="A lower price is refused."
              defaultValue={typedAmount(rate.floor, currency)}
            />
            <AmountInput
              name="ceiling"
              label="Ceiling"
              help="A higher price is refused."
              defaultValue={typedAmount(rate.ceiling, currency)}
            />
          </div>
          {others.length > 0 && (
            <Fieldset
              legend="Other numbers of adults"
              help="The difference from the night’s price, such as -15 or +25."
            >
              <div className={GRID}>
                {others.map((adults) => (
                  <AmountInput
                    key={adults}
                    signed
                    name={`adultOffsets.${adults}`}
                    label={formatCount(adults, "adult")}
                    placeholder={parent ? "Inherited" : "Same price"}
                    defaultValue={typedAmount(rate.adultOffsets[adults], currency)}
                  />
                ))}
              </div>
            </Fieldset>
          )}
          <ChildPriceFields rate={rate} />
          <Fieldset
            legend="Restrictions"
            help="Stays count nights. “Through” binds every stay that includes the night, not only arrivals."
          >
            <div className={GRID}>
              {LIMITS.map((field) => (
                <WholeInput
                  key={field}
                  name={`defaults.${field}`}
                  label={FIELD_LABELS[field]}
                  placeholder={inherited ?? "None"}
                  defaultValue={defaults[field]}
                />
              ))}
            </div>
            <div className={GRID}>
              {CLOSURES.map((field) => (
                <Select
                  key={field}
                  name={`defaults.${field}`}
                  label={FIELD_LABELS[field]}
                  options={optionsOf(
                    inherited ? { "": inherited, true: "Yes", false: "No" } : { "": "No", true: "Yes" },
                  )}
                  defaultValue={String(defaults[field] ?? "")}
                />
              ))}
            </div>
          </Fieldset>
        </fieldset>
        {can("edit-rates") ? <DialogSubmit>Save defaults</DialogSubmit> : <DialogActions cancel="Done" />}
      </Form>
    </Dialog>
  );
}
