import { range } from "es-toolkit";
import Link from "next/link";
import { useTranslations } from "use-intl";
import type { Catalog, RoomRate } from "@/domain/catalog";
import type { ChildPriceInput } from "@/domain/edits/edit";
import { isFree } from "@/domain/edits/read-value";
import { childPriceKey, MAX_NTH_CHILD } from "@/domain/fields";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { faultAt, Refusal } from "@/domain/refusal";
import { describeAges } from "@/domain/set-up/child-policy";
import { isPercent } from "@/domain/typed/number";
import { currencySign, typedAmount, typedNumber } from "../format";
import { useProperty } from "../property";
import { Input } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";

/** 0 stands for any child. */
const PLACES = range(MAX_NTH_CHILD + 1);
const nameOf = (bucketIndex: number, place: number) => `childPrices[${bucketIndex}][${place}]`;

/** An amount, a share such as 50%, or "free". Null for a blank. */
export function readChildPrice(form: FormValues, name: string, currency: string) {
  const typed = form.text(name);
  if (!typed) return null;
  if (isFree(typed)) return { amount: formatMoney(0, currency), percent: null };
  const percent = isPercent(typed) ? form.percent(name) : null;
  const amount = percent === null ? form.amount(name, currency) : null;
  if (Number(percent ?? amount) < 0) throw new Refusal(faultAt(name, msg("edit.childPriceNegativeOrFree")));
  if (Number(percent) > 100) throw new Refusal(faultAt(name, msg("edit.childPercent")));
  return { amount, percent };
}

export function readChildPrices(form: FormValues, { buckets, property }: Catalog): ChildPriceInput[] {
  return buckets.flatMap(({ code: bucket }, index) =>
    PLACES.flatMap((place) => {
      const price = readChildPrice(form, nameOf(index, place), property.currency);
      return price ? { bucket, nthChild: place || null, ...price } : [];
    }),
  );
}

export function ChildPriceFields({ rate }: { rate: RoomRate }) {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const { currency, childrenAllowed } = catalog.property;
  const prices = rate.defaults.childPrices ?? [];
  if (prices.length === 0 && !(childrenAllowed && rate.roomType.maxChildren > 0)) return null;

  function typed(bucket: string, place: number) {
    const key = childPriceKey({ bucket, nthChild: place || undefined });
    const price = prices.find((price) => childPriceKey(price) === key);
    return price?.percent === undefined
      ? typedAmount(price?.amount, currency)
      : `${typedNumber(price.percent)}%`;
  }

  const help = catalog.buckets.length
    ? t("childPolicy.pricesHelp", { currency: currencySign(currency) })
    : t.rich("childPolicy.noBuckets", {
        link: (text) => (
          <Link className="link" href={href("/rooms/children")}>
            {text}
          </Link>
        ),
      });
  return (
    <Fieldset legend={t("childPolicy.children")} help={help}>
      {catalog.buckets.length > 0 && (
        <div className="grid grid-cols-4 items-start gap-x-2 gap-y-1.5 sm:grid-cols-5">
          <span className="max-sm:hidden" />
          {PLACES.map((place) => (
            <span key={place} aria-hidden className="font-medium max-sm:text-xs">
              {t("childPolicy.place", { place })}
            </span>
          ))}
          {catalog.buckets.map((bucket, index) => (
            <div key={bucket.code} className="contents">
              <p className="truncate max-sm:col-span-4 sm:leading-8">
                {bucket.code} <span className="text-muted">{describeAges(bucket)}</span>
              </p>
              {PLACES.map((place) => (
                <Input
                  key={place}
                  hideLabel
                  name={nameOf(index, place)}
                  label={`${bucket.code}: ${t("childPolicy.place", { place })}`}
                  placeholder={rate.parent && place === 0 ? t("childPolicy.inherited") : undefined}
                  defaultValue={typed(bucket.code, place)}
                />
              ))}
            </div>
          ))}
        </div>
      )}
    </Fieldset>
  );
}
