import type { Loss } from "../loss";

export const losses = (): Loss[] => [
  {
    code: "blocks-only",
    field: "price",
    text: "is sent group blocks only: no availability, prices or restrictions",
    effects: [],
  },
  {
    code: "one-block-price",
    field: "set-up",
    text: "takes one price for each room of a block: the highest of its nights, or the mapped rate if a night has none",
    effects: [],
    remedy: "Make a block for each run of nights with one price.",
  },
];
