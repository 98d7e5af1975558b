export const pmsxchangeLosses = {
  fiveAdultPrices:
    "{channel} takes prices for up to five adults, so five or more pay the dearest of their prices.",
} as const;
