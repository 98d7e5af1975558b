export const promotion = {
  notCountry: '"{value}" is not a country\'s two letters, such as PT.',
  percentZero: "Give a percent other than 0.",
  discountNegative: "A discount lowers the price, so its percent is negative: -10 is a tenth off.",
  advanceReversed: "No booking is both that early and that late.",
  arrivalsReversed: "The last arrival is before the first.",
  tooMany: "A property has at most {most} promotions. Remove one that is over.",
  notFound: "There is no promotion {id}.",
  notTaken: "{connection} takes no promotions.",
  tooManyOnChannel:
    "{connection} takes at most {most, plural, one {# promotion} other {# promotions}}. Remove one that is over.",
} as const;
