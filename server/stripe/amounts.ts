import type { Chargeable } from "@/domain/direct/payment";
import { decimalsOf, type Minor } from "@/domain/money";

// Stripe's units are not always those of ISO 4217. It counts ISK and UGX in hundredths, which they do not
// have, and MGA in whole units.
const WITHOUT_DECIMALS = "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" ");
/** Their last digit must be 0. */
const IN_THOUSANDTHS = "BHD JOD KWD OMR TND".split(" ");

/** In whole units. In other currencies it depends on the account, and half a unit is the least we try. */
const LEAST_CHARGE: Record<string, number> = {
  ...{ AED: 2, CZK: 15, DKK: 2.5, GBP: 0.3, HKD: 4, HUF: 175, JPY: 50 },
  ...{ MXN: 10, MYR: 2, NOK: 3, PLN: 2, RON: 2, SEK: 3, THB: 10 },
};

function stripeDecimals(currency: string): number {
  if (WITHOUT_DECIMALS.includes(currency)) return 0;
  return IN_THOUSANDTHS.includes(currency) ? 3 : 2;
}

export function chargeableIn(currency: string): Chargeable {
  const ours = decimalsOf(currency);
  return {
    step: 10 ** Math.max(0, ours - Math.min(2, stripeDecimals(currency))),
    least: Math.ceil((LEAST_CHARGE[currency] ?? 0.5) * 10 ** ours),
  };
}

/** `amount` is a multiple of the currency's step. */
export function toStripe(amount: Minor, currency: string): number {
  return (amount * 10 ** stripeDecimals(currency)) / 10 ** decimalsOf(currency);
}

export function fromStripe(amount: number, currency: string): Minor {
  return Math.round((amount * 10 ** decimalsOf(currency)) / 10 ** stripeDecimals(currency));
}
