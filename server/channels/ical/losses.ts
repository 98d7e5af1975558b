import { kebabCase } from "es-toolkit";
import { LIMITS, PRICE_FIELDS, type RateField } from "@/domain/fields";
import { msg } from "@/domain/message";
import { statement } from "../contract/statement";
import type { Loss } from "../loss";

const NO_PRICES = statement("icalLosses.noPrices");

/** The highest limit that forbids no stay. */
const HARMLESS: Partial<Record<RateField, number>> = {
  minStayArrival: 1,
  minStayThrough: 1,
  minAdvanceDays: 0,
};

const LOSSES: Loss[] = [
  {
    code: "slow-feed",
    field: "set-up",
    text: statement("icalLosses.slowFeed"),
    effects: [],
  },
  {
    code: "no-count",
    field: "set-up",
    text: statement("icalLosses.noCount"),
    effects: [],
  },
  // The loss of the price covers every party, so those of the other price fields need no decision.
  ...PRICE_FIELDS.map((field): Loss => {
    const loss = { code: `no-${kebabCase(field)}`, field, text: NO_PRICES };
    return field === "price"
      ? { ...loss, effects: ["cheaper", "dearer"], unavoidable: true }
      : { ...loss, effects: [] };
  }),
  ...(["closedToArrival", "closedToDeparture", ...LIMITS] as const).map(
    (field): Loss => ({
      code: `no-${kebabCase(field)}`,
      field,
      text: statement("icalLosses.noLimits"),
      effects: ["opens"],
      remedy: { text: msg("icalLosses.setSameLimit") },
      above: HARMLESS[field],
    }),
  ),
];

export const losses = () => LOSSES;
