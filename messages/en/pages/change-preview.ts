export const changePreview = {
  applied: "{count, plural, one {# cell changed} other {# cells changed}}",
  willChange: "{count, plural, one {# cell will change} other {# cells will change}}",
  noMessage: "{channel} gets no message.",
  messages: "{channel} gets {count, plural, one {# message} other {# messages}}",
  message: "Message {number} of {total}",
  nothing: "Nothing would change: the calendar already holds these values.",
  warnings: "Check before applying",
  applyAnyway: "Apply anyway",
  apply: "Apply",
} as const;
