import { sum, sumBy } from "es-toolkit";
import { type Minor, shareOf, splitEvenly } from "@/domain/money";
import { daysBetween, nightsIn, rangeOfStay } from "@/domain/night";
import type { Charge, Revision, Stay } from "@/domain/reservations/revision";

export interface Amounts {
  /** One for each night. Null for a stay that came with no prices. */
  amounts: Minor[] | null;
  /** Taxes on top have been added, so apaleo must not add its city tax as well. */
  afterTaxes: boolean;
}

const totalOf = (charges: Charge[], included: boolean) =>
  sumBy(charges, (charge) => (charge.included === included ? (charge.amount ?? 0) : 0));

/** One for each night: its own price, else a share of the stay's total, else of the booking's. */
function pricesOf(stay: Stay, index: number, { total, stays }: Revision): Minor[] | null {
  const own = nightsIn(rangeOfStay(stay)).flatMap(
    (date) => stay.nights.find(({ night }) => night === date)?.price ?? [],
  );
  const length = daysBetween(stay.checkIn, stay.checkOut);
  if (own.length === length) return own;
  const whole = stay.total ?? (total === null ? null : shareOf(total, stays.length, index));
  return whole === null ? null : splitEvenly(whole, length);
}

/** Shares in proportion to the weights, which add up to the amount. */
function apportion(amount: Minor, weights: number[]): Minor[] {
  const whole = sum(weights);
  if (whole === 0) return splitEvenly(amount, weights.length);
  let [reached, given] = [0, 0];
  return weights.map((weight) => {
    reached += weight;
    const share = Math.round(amount * (reached / whole)) - given;
    given += share;
    return share;
  });
}

/** For each stay of the booking, what the guest owes for its nights: apaleo reads an amount as holding VAT. */
export function amountsOf(details: Revision): Amounts[] {
  const { stays, total, taxes, extras } = details;
  const prices = stays.map((stay, index) => pricesOf(stay, index, details));
  const subtotals = prices.map((nights) => sum(nights ?? []));
  // A channel may price the nights before tax, and only the whole booking after it.
  const inTotalAlone = Math.max(0, (total ?? 0) - totalOf(extras, true) - sum(subtotals));
  const shares = apportion(totalOf(taxes, false) + inTotalAlone, subtotals);
  const pricedHere = stays.every((stay) => stay.taxes);

  return prices.map((nights, index) => {
    const ownTaxes = pricedHere ? stays[index]?.taxes : undefined;
    const onTop = ownTaxes ? totalOf(ownTaxes, false) : (shares[index] ?? 0);
    const added = apportion(onTop, nights ?? []);
    return {
      amounts: nights?.map((price, night) => price + (added[night] ?? 0)) ?? null,
      afterTaxes: nights !== null && onTop > 0 && (ownTaxes ?? taxes).length > 0,
    };
  });
}
