import { sumBy } from "es-toolkit";
import { percentOf, taxWithin } from "../adjustment";
import type { Tax } from "../catalog";
import type { Minor } from "../money";
import { taxesOn } from "./quote";

// A block's price holds the included taxes and no others. Other systems state one before or after all taxes.

/** One room of a block, taken for all of its nights. A tax for each stay is spread over those. */
export interface TaxedRoom {
  taxes: Tax[];
  currency: string;
  adults: number;
  nights: number;
}

/** One night's share of the included taxes, or of the others. */
function ratesOf({ taxes, currency, adults, nights }: TaxedRoom, included: boolean) {
  const some = taxes.filter((tax) => tax.included === included);
  const fixed = taxesOn(0, nights, { adults, childAges: [] }, { taxes: some, property: { currency } });
  return {
    percent: sumBy(some, ({ percent }) => percent ?? 0),
    amount: Math.ceil(sumBy(fixed, ({ amount }) => amount) / nights),
  };
}

export function amountAfterTax(price: Minor, room: TaxedRoom): Minor {
  const { percent, amount } = ratesOf(room, false);
  return price + percentOf(price, percent, room.currency) + amount;
}

export function priceFromAfterTax(afterTax: Minor, room: TaxedRoom): Minor {
  const { percent, amount } = ratesOf(room, false);
  const rest = Math.max(0, afterTax - amount);
  return rest - taxWithin(rest, percent, percent);
}

/** A quote takes an included percent out of the whole price, so the included amounts are added first. */
export function priceFromBeforeTax(beforeTax: Minor, room: TaxedRoom): Minor {
  const { percent, amount } = ratesOf(room, true);
  return beforeTax + amount + percentOf(beforeTax + amount, percent, room.currency);
}
