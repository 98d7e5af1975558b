/** In the order in which they are applied. */
export const MEND_NAMES = [
  "follow-rooms",
  "rebase-prices",
  "price-added-adults",
  "follow-parent",
  "keep-prices",
  "keep-restrictions",
  "move-adult-prices",
  "rename-buckets",
  "carry-child-prices",
] as const;

export type MendName = (typeof MEND_NAMES)[number];
