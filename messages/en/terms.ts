/** Cancellation and deposit terms, as guests and the desk read them. */
export const terms = {
  notRefundable: "Not refundable.",
  freeUntil: "Free cancellation until {deadline}. After that it costs {penalty}.",
  noLongerFree: "Cancelling costs {penalty}, since it was free only until {deadline}.",
  costs: "Cancelling costs {penalty}.",
  mayCost: "Cancelling may cost {penalty}.",
  costsAfter: "After {deadline}, cancelling costs {penalty}.",
  aFee: "a fee",
  timeOnDay: "{time} on {day}",
  endOfDay: "the end of {day}",
  daysBefore:
    "{days, plural, =0 {the day of arrival} =1 {the day before arrival} other {the {days, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} day before arrival}}",
  wholePrice: "the whole price",
  percentOfPrice: "{percent, number}% of the price",
  firstNights: "{nights, plural, one {the first night} other {the first # nights}}",
  deposit: "Due at booking: {share}.",

  percentRange: "Give a percent above 0, up to 100.",
  percentOrNights: "Give either a percent or a number of nights.",
  notRefundableAlone: "A plan that is not refundable has no free period and no other penalty.",
} as const;
