import { z } from "zod";
import { suitsCurrency } from "@/domain/adjustment";
import type { Property } from "@/domain/catalog";
import { MAX_INVENTORY } from "@/domain/fields";
import {
  countInput,
  flagInput,
  moneyInput,
  nightInput,
  numeric,
  percentInput,
  roundingInput,
} from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { formatIfKnown, isCurrency } from "@/domain/money";
import { WEEKDAYS } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import type { Connection, Mapping } from "@/server/store/connection-rows";

const closureInput = z
  .strictObject({ from: nightInput, to: nightInput, weekdays: z.array(z.enum(WEEKDAYS)).min(1).optional() })
  .refine(({ from, to }) => from <= to, { path: ["to"], error: asIssue(msg("input.rangeReversed")) });

/** What a connection and each of its mappings may set. */
export const salesTermsFields = {
  markup: z
    .strictObject({
      percent: percentInput.nullish(),
      amount: moneyInput.nullish(),
      rounding: roundingInput.optional(),
    })
    .nullish(),
  rules: z
    .strictObject({
      cap: countInput(0, MAX_INVENTORY).nullish(),
      holdBack: countInput(0, MAX_INVENTORY).nullish(),
      closures: z.array(closureInput).max(100).optional(),
      reservationsOnly: flagInput.optional(),
    })
    .nullish(),
};

export const exchangeInput = z
  .strictObject({
    currency: z
      .string()
      .toUpperCase()
      .refine(isCurrency, asIssue(msg("connection.currencyLetters"))),
    rate: numeric(
      z
        .number()
        .min(1e-8, asIssue(msg("connection.rateAboveZero")))
        .max(1e9),
    ),
  })
  .nullish();

type Input = z.output<z.ZodObject<typeof salesTermsFields>>;

/** A markup's amount is in the hotel's currency, and its rounding in the channel's. */
export function readMarkup(markup: Input["markup"], property: Property, channelCurrency: string) {
  const { percent = null, amount = null, rounding = "none" } = markup ?? {};
  if (!suitsCurrency(rounding, channelCurrency))
    throw new Refusal(msg("catalog.noDecimals", { currency: channelCurrency }));
  const markupAmount =
    amount === null ? null : at("markup.amount", () => parseMoney(amount, property.currency));
  return { markupPercent: percent, markupAmount, rounding };
}

/** The columns for those of a connection's terms that are given. */
export function readConnectionTerms(
  { markup, rules, exchange }: Input & { exchange?: z.output<typeof exchangeInput> },
  property: Property,
  before?: Connection,
) {
  if (exchange?.currency === property.currency)
    throw new Refusal(
      faultAt("exchange.currency", msg("connection.ownCurrency", { currency: property.currency })),
    );
  const currency = (exchange === undefined ? before?.currency : exchange?.currency) ?? property.currency;
  return {
    ...(markup !== undefined && readMarkup(markup, property, currency)),
    ...(rules !== undefined && { rules: rules ?? {} }),
    ...(exchange !== undefined && {
      currency: exchange?.currency ?? null,
      exchangeRate: exchange?.rate ?? null,
    }),
  };
}

export function describeSalesTerms(row: Connection | Mapping, { currency }: Property) {
  const { markupPercent: percent, markupAmount, rounding } = row;
  const { cap = null, holdBack = null, closures = [], reservationsOnly = false } = row.rules;
  return {
    markup: { percent, amount: formatIfKnown(markupAmount, currency), rounding },
    rules: { cap, holdBack, closures, reservationsOnly },
  };
}
