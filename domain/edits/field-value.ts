import { mapValues } from "es-toolkit";
import type { AdultPrices, ChildPrice } from "../fields";
import { formatMoney, type Minor } from "../money";
import { parseMoney } from "../parse-money";
import { writeAmounts, writeChildPrices } from "./rate-values";

/** Any field's value as REST spells it, with amounts as decimals. */
export type FieldValue =
  string | number | boolean | Record<string, string> | ReturnType<typeof writeChildPrices> | null;

export function writeValue(field: string, value: unknown, currency: string): FieldValue {
  if (value === null || value === undefined) return null;
  if (field === "price") return formatMoney(value as Minor, currency);
  if (field === "adultPrices") return writeAmounts(value as AdultPrices, currency);
  if (field === "childPrices") return writeChildPrices(value as ChildPrice[], currency);
  return value as number | boolean;
}

/** Undoes `writeValue`. */
export function readFieldValue(value: FieldValue, currency: string): unknown {
  const money = (text: string) => parseMoney(text, currency);
  if (typeof value === "string") return money(value);
  if (Array.isArray(value))
    return value.map(({ amount, ...rest }) =>
      amount === undefined ? rest : { ...rest, amount: money(amount) },
    );
  return typeof value === "object" && value !== null ? mapValues(value, money) : value;
}
