export const direct = {
  summary:
    "A page on which guests book with you directly, without commission. It sells straight from your calendar, and you link to it from your own site.",
  needs: "Nothing. Guests pay at the hotel, unless you add Stripe.",
  noCountries: "{channel} does not know which country a guest is in.",
  onlyOne: "This property already has its booking page.",
  limitReached:
    "{connection} turned a guest away on {day}, because {limit, select, visitor {one visitor had booked as much as is allowed in a day} other {more rooms were booked or held without payment than is usual}}. Check its latest bookings, and cancel any that are not real.",
  mailFailed:
    "The guest of booking {booking} could not be sent their e-mail. Check their address, and tell them yourself.",
  notColour: "Give a colour as # and six hexadecimal digits, such as #0b5755.",
  extraBelowZero: "An extra cannot cost less than nothing. Use a promotion for a discount.",
  extraTwice: "Two extras have the same id.",
  byGuest: "The guest",
} as const;
