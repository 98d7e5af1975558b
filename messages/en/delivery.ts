export const delivery = {
  block: "block {code}",
  booking: "booking {id}",
  fullPush: "to send its counts again, so some rooms stay off sale",
  rateList: "the request for its list of rates",
} as const;
