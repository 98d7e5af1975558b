import { decimalsOf, type Minor } from "./money";

interface RoundingRule {
  direction: "nearest" | "up" | "down";
  /** Results lie this many hundredths of a major unit apart… */
  step: number;
  /** …starting from this many. */
  ending?: number;
}

const ROUNDINGS = {
  none: { direction: "nearest", step: 0 },
  "nearest-1": { direction: "nearest", step: 100 },
  "up-1": { direction: "up", step: 100 },
  "down-1": { direction: "down", step: 100 },
  "nearest-5": { direction: "nearest", step: 500 },
  "up-5": { direction: "up", step: 500 },
  "nearest-10": { direction: "nearest", step: 1000 },
  "up-10": { direction: "up", step: 1000 },
  "nearest-100": { direction: "nearest", step: 10_000 },
  "end-99": { direction: "nearest", step: 100, ending: 99 },
  "end-95": { direction: "nearest", step: 100, ending: 95 },
  "end-9": { direction: "nearest", step: 1000, ending: 900 },
} as const satisfies Record<string, RoundingRule>;

export type Rounding = keyof typeof ROUNDINGS;
export const ROUNDING_NAMES = Object.keys(ROUNDINGS) as [Rounding, ...Rounding[]];

/** One derivation step: a derived rate plan, a channel's markup, or "+10%" over a selection. */
export interface Adjustment {
  /** Signed: -10 is a tenth off. Four decimals count. */
  percent?: number | null;
  amount?: Minor | null;
  rounding?: Rounding;
}

const PERCENT_SCALE = 10_000;
const WHOLE = BigInt(100 * PERCENT_SCALE);

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

/** A price is worked out and rounded in this file alone: once, half up, from the exact result. */
export function adjust(price: Minor, adjustment: Adjustment, currency: string): Minor {
  const factor = WHOLE + BigInt(Math.round((adjustment.percent ?? 0) * PERCENT_SCALE));
  const exact = BigInt(price) * factor + BigInt(adjustment.amount ?? 0) * WHOLE;

  const rule: RoundingRule = ROUNDINGS[adjustment.rounding ?? "none"];
  const inMinor = (hundredths: number) => BigInt(Math.floor((hundredths * 10 ** decimalsOf(currency)) / 100));
  const step = inMinor(rule.step) || 1n;
  const ending = inMinor(rule.ending ?? 0);

  const size = step * WHOLE;
  const push = { nearest: size / 2n, up: size - 1n, down: 0n }[rule.direction];
  return Number(floorDivide(exact - ending * WHOLE + push, size) * step + ending);
}

const RATE_SCALE = 1e8;

/** At a fixed `rate`, which is what one unit of `from` buys. Eight decimals count. */
export function convert(amount: Minor, rate: number, from: string, to: string): Minor {
  const exact = BigInt(amount) * BigInt(Math.round(rate * RATE_SCALE)) * 10n ** BigInt(decimalsOf(to));
  const unit = BigInt(RATE_SCALE) * 10n ** BigInt(decimalsOf(from));
  return Number(floorDivide(2n * exact + unit, 2n * unit));
}

/** Undoes `convert` with the same arguments: the amount is in `to`, and the result in `from`. */
export function convertBack(amount: Minor, rate: number, from: string, to: string): Minor {
  const exact = BigInt(amount) * BigInt(RATE_SCALE) * 10n ** BigInt(decimalsOf(from));
  const unit = BigInt(Math.round(rate * RATE_SCALE)) * 10n ** BigInt(decimalsOf(to));
  return Number(floorDivide(2n * exact + unit, 2n * unit));
}

export function percentOf(amount: Minor, percent: number, currency: string): Minor {
  return adjust(amount, { percent: percent - 100 }, currency);
}

/** `amount` × `part` ÷ `whole`. */
export function inProportion(amount: Minor, part: number, whole: number): Minor {
  return Number(floorDivide(2n * BigInt(amount) * BigInt(part) + BigInt(whole), 2n * BigInt(whole)));
}

/** For a share that is worked out night by night, and must not add up to less than the whole stay's. */
export function percentRoundedUp(amount: Minor, percent: number): Minor {
  return Number(
    floorDivide(BigInt(amount) * BigInt(Math.round(percent * PERCENT_SCALE)) + WHOLE - 1n, WHOLE),
  );
}

/** The part of `gross` that is a tax of `percent`, where the taxes within it come to `allPercents`. */
export function taxWithin(gross: Minor, percent: number, allPercents: number): Minor {
  const scaled = (value: number) => BigInt(Math.round(value * PERCENT_SCALE));
  const whole = WHOLE + scaled(allPercents);
  return Number(floorDivide(2n * BigInt(gross) * scaled(percent) + whole, 2n * whole));
}

/** Whether the currency has the digits that the rule ends in. */
export function suitsCurrency(rounding: Rounding, currency: string): boolean {
  const rule: RoundingRule = ROUNDINGS[rounding];
  return decimalsOf(currency) > 0 || (rule.ending ?? 0) % 100 === 0;
}
