import { useTranslations } from "use-intl";
import { AmountInput, WholeInput } from "@/components/number-inputs";
import { baseOccupancyOf, type Catalog, parentNameOf, type RoomRate } from "@/domain/catalog";
import { CLOSURES, LIMITS, MAX_LIMIT, STAY_LIMITS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { isPercent } from "@/domain/typed/number";
import { upTo } from "@/domain/up-to";
import { describeDerivation } from "../describe-derivation";
import { currencySign, typedAmount, typedNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog, DialogActions } from "../ui/dialog";
import { Input, optionsOf, Select } from "../ui/field";
import { Folded } from "../ui/folded";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useDraft } from "../ui/meanwhile";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { ChildPriceFields, readChildPrices } from "./child-price-fields";
import { columnsOfRate, type TypedGuestPrices } from "./party-columns";
import { PartyTable } from "./party-table";
import { useSetUpChange } from "./use-set-up-change";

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

/** A percent has its sign, since 40% alone could be read as a share of the price. */
function typedDifference(
  { adultOffsets, adultPercents }: RoomRate,
  adults: number,
  currency: string,
): string {
  const percent = adultPercents[adults];
  if (percent === undefined) return typedAmount(adultOffsets[adults], currency);
  return `${percent > 0 ? "+" : ""}${typedNumber(percent)}%`;
}

function readGuestPrices(
  form: FormValues,
  { roomType, parent }: RoomRate,
  catalog: Catalog,
): TypedGuestPrices {
  const { currency } = catalog.property;
  const base = form.whole("baseOccupancy");
  const typed: TypedGuestPrices = {
    baseOccupancy: base === roomType.maxAdults ? null : base,
    adultOffsets: {},
    adultPercents: {},
    defaults: {
      price: parent ? undefined : form.amount("defaults.price", currency),
      childPrices: readChildPrices(form, catalog),
    },
  };
  for (const adults of upTo(roomType.maxAdults)) {
    const name = `adultOffsets.${adults}`;
    const percent = isPercent(form.text(name)) ? form.percent(name) : null;
    const amount = percent === null ? form.amount(name, currency) : null;
    if (percent !== null && percent <= -100) throw new Refusal(faultAt(name, msg("catalog.discountTooHigh")));
    if (percent !== null) typed.adultPercents[adults] = percent;
    if (amount !== null) typed.adultOffsets[adults] = amount;
  }
  return typed;
}

export function RoomRateDialog({ rate, onClose }: { rate: RoomRate; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog, versions, can } = useProperty();
  const { currency } = catalog.property;
  const { save, question } = useSetUpChange(useSave(useTRPC().catalog.updateRoomRate.mutationOptions()));
  const [base, setBase] = useDraft(baseOccupancyOf(rate));
  const { roomType, ratePlan, parent, defaults } = rate;
  const parties = upTo(roomType.maxAdults);
  const others = parties.filter((adults) => adults !== base);
  const inherited = parent && rate.derivation.inheritsRestrictions ? t("roomRates.inherited") : null;
  const isRestricted = [...LIMITS, ...CLOSURES].some((field) => defaults[field] != null);

  async function submit(form: FormValues, version?: string) {
    const prices = readGuestPrices(form, rate, catalog);
    const saved = await save({
      property,
      roomType: roomType.code,
      ratePlan: ratePlan.code,
      version,
      ...prices,
      floor: form.amount("floor", currency),
      ceiling: form.amount("ceiling", currency),
      defaults: { ...prices.defaults, ...readRestrictions(form) },
    });
    if (!saved) return;
    toast(t("ui.savedNamed", { name: rate.name }));
    onClose();
  }

  return (
    <Dialog size="lg" title={rate.name} description={t("roomRates.dialogDescription")} onClose={onClose}>
      <Form version={versions.roomRates[rate.id]} onSubmit={submit}>
        <fieldset disabled={!can("edit-rates")} className="flex min-w-0 flex-col gap-5">
          <div className={GRID}>
            {parent ? (
              <Input
                label={t("roomRates.price")}
                disabled
                value={describeDerivation(parentNameOf(rate), rate.derivation, currency, t)}
              />
            ) : (
              <AmountInput
                name="defaults.price"
                label={t(rate.perPerson ? "roomRates.pricePerPerson" : "roomRates.price")}
                help={t("roomRates.priceHelp")}
                defaultValue={typedAmount(defaults.price, currency)}
              />
            )}
            <Select
              name="baseOccupancy"
              label={t("roomRates.baseOccupancy")}
              help={t(rate.perPerson ? "roomRates.basePerPersonHelp" : "roomRates.baseOccupancyHelp")}
              options={parties.map((adults) => ({
                value: String(adults),
                label: t("ui.adults", { count: adults }),
              }))}
              saved={baseOccupancyOf(rate)}
              value={base}
              onChange={({ target }) => setBase(Number(target.value))}
            />
            <AmountInput
              name="floor"
              label={t("roomRates.floor")}
              help={t("roomRates.floorHelp")}
              defaultValue={typedAmount(rate.floor, currency)}
            />
            <AmountInput
              name="ceiling"
              label={t("roomRates.ceiling")}
              help={t("roomRates.ceilingHelp")}
              defaultValue={typedAmount(rate.ceiling, currency)}
            />
          </div>
          {others.length > 0 && (
            <Fieldset
              legend={t("roomRates.offsets")}
              help={t(rate.perPerson ? "roomRates.offsetsPerPersonHelp" : "roomRates.offsetsHelp", {
                currency: currencySign(currency),
              })}
            >
              <div className={GRID}>
                {others.map((adults) => (
                  <Input
                    key={adults}
                    name={`adultOffsets.${adults}`}
                    label={t("ui.adults", { count: adults })}
                    placeholder={parent ? t("roomRates.inherited") : t("roomRates.samePrice")}
                    defaultValue={typedDifference(rate, adults, currency)}
                  />
                ))}
              </div>
            </Fieldset>
          )}
          <ChildPriceFields rate={rate} />
          <PartyTable
            read={(form) =>
              can("edit-rates")
                ? columnsOfRate(catalog, rate, readGuestPrices(form, rate, catalog))
                : { catalog, columns: [{ title: ratePlan.name, rate }] }
            }
          />
          <Folded title={t("roomRates.restrictions")} open={isRestricted}>
            <p className="text-muted text-xs">{t("roomRates.restrictionsHelp")}</p>
            <div className={GRID}>
              {LIMITS.map((field) => (
                <WholeInput
                  key={field}
                  name={`defaults.${field}`}
                  label={t(`field.${field}`)}
                  placeholder={inherited ?? t("roomRates.none")}
                  defaultValue={defaults[field]}
                />
              ))}
            </div>
            <div className={GRID}>
              {CLOSURES.map((field) => (
                <Select
                  key={field}
                  name={`defaults.${field}`}
                  label={t(`field.${field}`)}
                  options={optionsOf(
                    inherited
                      ? { "": inherited, true: t("roomRates.yes"), false: t("roomRates.no") }
                      : { "": t("roomRates.no"), true: t("roomRates.yes") },
                  )}
                  defaultValue={String(defaults[field] ?? "")}
                />
              ))}
            </div>
          </Folded>
        </fieldset>
        {can("edit-rates") ? (
          <DialogSubmit>{t("roomRates.saveDefaults")}</DialogSubmit>
        ) : (
          <DialogActions cancel={t("ui.done")} />
        )}
      </Form>
      {question}
    </Dialog>
  );
}
