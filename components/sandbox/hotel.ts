import type { RouterOutputs } from "@/server/routers/app-router";

export type SandboxHotel = RouterOutputs["sandbox"]["hotels"][number];
export type SandboxBooking = RouterOutputs["sandbox"]["bookings"][number];

/** A channel changes by itself, as when it retries a delivery, and no event tells of that. */
export const POLLED = { refetchInterval: 2000 };

export function nameRate({ rooms }: SandboxHotel, codes: { room: string; rate: string }): string {
  const room = rooms.find(({ code }) => code === codes.room);
  return `${room?.name ?? codes.room}, ${room?.rates.find(({ code }) => code === codes.rate)?.name ?? codes.rate}`;
}

export function nameGuest({ guest }: SandboxBooking): string {
  return `${guest.firstName} ${guest.lastName}`;
}
