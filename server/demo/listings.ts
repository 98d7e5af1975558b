import type { SandboxHotelInput } from "@/server/sandbox/client";
import { PLANS, ROOMS, type Room } from "./harbour-hotel";

/** How a sandbox channel knows the hotel. The codes are unlike ours, as a real channel's are. */
export interface Listing {
  channel: string;
  hotelCode: string;
  credentials: Record<string, string>;
  settings?: Record<string, unknown>;
  roomCode(room: Room): string;
  rateCode(plan: string, room: Room): string;
  /** The codes of our room types that it sells; all of them when absent. */
  rooms?: string[];
  /** More of the hotel's set-up on the sandbox. */
  sandbox?: Partial<SandboxHotelInput>;
}

const login = { username: "harbour-demo", password: "sandbox-secret" };
const lettered: Pick<Listing, "roomCode" | "rateCode"> = {
  roomCode: (room) => `R-${room.code}`,
  rateCode: (plan) => `P-${plan}`,
};

function numbered(rooms: string, rates: string): Pick<Listing, "roomCode" | "rateCode"> {
  return {
    roomCode: (room) => `${rooms}${ROOMS.findIndex(({ code }) => code === room.code) + 1}`,
    rateCode: (plan) => `${rates}${PLANS.findIndex(({ code }) => code === plan) + 1}`,
  };
}

/** The two that the demo's bookings come from. */
export const MAIN_LISTINGS = [
  {
    channel: "booking-com",
    hotelCode: "8135188",
    credentials: { clientId: "harbour-demo", clientSecret: "sandbox-secret" },
    ...numbered("81351880", "2540010"),
    bookingId: (index: number) => String(4_100_200_000 + index * 7919),
  },
  {
    channel: "siteconnect",
    hotelCode: "HARBOUR",
    credentials: login,
    ...lettered,
    bookingId: (index: number) => `SC-${70_000 + index * 13}`,
  },
] as const;

/** Every other kind of channel, on the second property. */
export const OTHER_LISTINGS: Listing[] = [
  { channel: "windsurfer", hotelCode: "16", credentials: login, ...lettered },
];
