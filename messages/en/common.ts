export const common = {
  verbatim: "{text}",
  nightRange: "{from} to {to}",
  andLater: "and later",
  party:
    "{adults, plural, one {# adult} other {# adults}}{children, plural, =0 {} one { and # child (aged {ages})} other { and # children (aged {ages})}}",
  inPlace: "{place}: {text}",
  andMore: "{first} and {count} more",
} as const;
