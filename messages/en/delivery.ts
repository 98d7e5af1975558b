export const delivery = {
  block: "block {code}",
  booking: "booking {id}",
  fullPush: "the request to send its counts again, without which some rooms stay off sale",
} as const;
