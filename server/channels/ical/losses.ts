import { kebabCase } from "es-toolkit";
import { LIMITS, PRICE_FIELDS, type RateField } from "@/domain/fields";
import type { Loss } from "../loss";

const NO_PRICES = "carries no prices: set them on the other site";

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
    text: "is slow: the other site may read your closed nights only every few hours, and can sell them until then",
    effects: [],
  },
  {
    code: "no-count",
    field: "set-up",
    text: "carries no count: each listing is one room, on sale while any room of its type is free",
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
      text: "carries no stay, arrival, departure or advance limits, so the other site can sell against them",
      effects: ["opens"],
      remedy: "Set the same limit on the other site.",
      above: HARMLESS[field],
    }),
  ),
];

export const losses = () => LOSSES;
