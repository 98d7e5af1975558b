import type { GROUP_PAYS } from "@/domain/selling/block";

/** OpenTravel's words for what goes on a group's master account. */
export const BILLING_TYPES: Record<(typeof GROUP_PAYS)[number], string> = {
  nothing: "EachPaysOwn",
  room: "SignRoomOnly",
  "room-and-tax": "SignRoomAndTax",
  everything: "SignAllCharges",
};
