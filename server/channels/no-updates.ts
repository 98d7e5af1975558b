import type { Connector } from "./connector";

/** The part of the contract for a channel that is sent nothing of the calendar: no night ever differs. */
export const NO_UPDATES = {
  takesUpdates: false,
  closesRooms: true,
  expressRoom: () => ({}),
  expressRate: () => ({}),
  together: () => [],
  batch: () => [],
  encode: () => "",
  send: async () => ({ kind: "refused", reason: "This channel takes no updates." }),
} satisfies Partial<Connector>;
