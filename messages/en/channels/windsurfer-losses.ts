export const windsurferLosses = {
  blocksOnly: "{channel} is sent group blocks only: no availability, prices or restrictions.",
  oneBlockPrice:
    "{channel} takes one price for each room of a block: the highest of its nights, or the mapped rate if a night has none.",
  splitBlock: "Make a block for each run of nights with one price.",
} as const;
