export const common = {
  /** Words that are not Roomwire's: a channel's own, a person's, or a sentence that an earlier release stored. */
  verbatim: "{text}",
  nightRange: "{from} to {to}",
  andLater: "and later",
} as const;
