import { round, sumBy } from "es-toolkit";
import { percentOf } from "@/domain/adjustment";
import { formatMoney, type Minor, shareOf } from "@/domain/money";
import type { Revision, Stay } from "@/domain/reservations/revision";
import type { DerbyTerms } from "./account";
import { listingOf } from "./room-rates";

/** What the guest pays without any tax or fee, and with all of them. Net rates are both less the commission. */
export type Amount = [before: Minor, after: Minor, commission?: Minor];

export const NOTHING: Amount = [0, 0];

export const isNet = ({ settings }: DerbyTerms) => settings.rateModel === "net";

/** Only net rates take it off, so other amounts have none. */
function commissionOn(price: Minor, terms: DerbyTerms): Minor {
  return isNet(terms) ? percentOf(price, terms.settings.commission ?? 0, terms.currency) : 0;
}

const fromParts = (before: Minor, after: Minor, commission: Minor): Amount =>
  commission ? [before, after, commission] : [before, after];

/** Works out each part of an amount from that of two others. */
export const combine = (a: Amount, b: Amount, part: (a: Minor, b: Minor) => Minor) =>
  fromParts(part(a[0], b[0]), part(a[1], b[1]), part(a[2] ?? 0, b[2] ?? 0));

/** What the distributor states for one side: the price, or under net rates what the hotel gets. */
export const stated = (whole: Amount, side: 0 | 1) => Math.max(0, whole[side] - (whole[2] ?? 0));

function withTaxes(price: Minor, taxes: NonNullable<Stay["taxes"]>, commission: Minor): Amount {
  const sum = (within: boolean) => sumBy(taxes, (tax) => (tax.included === within ? (tax.amount ?? 0) : 0));
  return fromParts(Math.max(0, price - sum(true)), price + sum(false), commission);
}

export const amountOf = (price: Minor, taxes: NonNullable<Stay["taxes"]>, terms: DerbyTerms) =>
  withTaxes(price, taxes, commissionOn(price, terms));

export function totalOf(stays: Stay[], terms: DerbyTerms): Amount {
  return stays
    .map(({ total, taxes = [] }) => amountOf(total ?? 0, taxes, terms))
    .reduce((sum, one) => combine(sum, one, (a, b) => a + b), NOTHING);
}

/** A booking stays in the currency in which it was made, and at the commission that it recorded. */
export function asBooked({ currency, commission, stays }: Revision, terms: DerbyTerms): DerbyTerms {
  const rooms = sumBy(stays, ({ total }) => total ?? 0);
  const own = { ...terms, currency: currency ?? terms.currency };
  if (!rooms || percentOf(rooms, terms.settings.commission ?? 0, own.currency) === commission) return own;
  return { ...own, settings: { ...terms.settings, commission: round(((commission ?? 0) * 100) / rooms, 2) } };
}

/** They add up to the room's total: a percent is spread by price, and an amount evenly. */
export function nightlyAmounts({ nights, total, taxes = [] }: Stay, terms: DerbyTerms): Amount[] {
  const { hotel } = terms;
  let paid = 0;
  return nights.map(({ price }, index) => {
    paid += price;
    const shares = taxes.map((tax) => {
      const amount = tax.amount ?? 0;
      const shareFor = (part: Minor) => Math.round(amount * (part / (total || 1)));
      const byPrice = hotel.taxes.some(({ name, percent }) => name === tax.name && percent !== null);
      return {
        ...tax,
        amount: byPrice ? shareFor(paid) - shareFor(paid - price) : shareOf(amount, nights.length, index),
      };
    });
    return withTaxes(price, shares, commissionOn(paid, terms) - commissionOn(paid - price, terms));
  });
}

export const decimal = (amount: Minor, currency: string) => Number(formatMoney(amount, currency));

/** Only the sides that the distributor asked for. */
function sides<T>(terms: DerbyTerms, write: (side: 0 | 1) => T, name = "amount") {
  const { rateType } = listingOf(terms);
  return {
    ...(rateType !== "AmountAfterTax" && { [`${name}BeforeTax`]: write(0) }),
    ...(rateType !== "AmountBeforeTax" && { [`${name}AfterTax`]: write(1) }),
  };
}

export const writeAmount = (whole: Amount, terms: DerbyTerms) =>
  sides(terms, (side) => decimal(stated(whole, side), terms.currency));

export const writeAmounts = (amounts: Amount[], terms: DerbyTerms) =>
  sides(terms, (side) => amounts.map((one) => decimal(stated(one, side), terms.currency)));

/** Net rates go with the guest's prices beside them. */
export function writePushedAmounts(amounts: Amount[], terms: DerbyTerms) {
  const guestPrices = (side: 0 | 1) => amounts.map((one) => decimal(one[side], terms.currency));
  return {
    ...writeAmounts(amounts, terms),
    ...(isNet(terms) && sides(terms, guestPrices, "suggestedSellingPrice")),
  };
}

export const connectionTypeOf = ({ settings }: DerbyTerms) =>
  settings.rateModel === "standard" ? undefined : "Exchange";

export const writeCommission = ({ settings: { commission } }: DerbyTerms) =>
  commission ? { value: commission, type: "Percent" } : undefined;

/** What an Exchange connection adds to a reply about these rooms. */
export function writeExchange(stays: Stay[], terms: DerbyTerms) {
  const total = totalOf(stays, terms);
  return {
    connectionType: connectionTypeOf(terms),
    ...(terms.settings.rateModel === "retail" && { commission: writeCommission(terms) }),
    ...(isNet(terms) && {
      suggestedTotalPrice: sides(terms, (side) => decimal(total[side], terms.currency)),
    }),
  };
}
