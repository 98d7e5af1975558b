import { todayIn } from "@/domain/night";
import type { ReservationSource } from "../contract/reservations";
import { valuesOf } from "../json";
import type { Credentials, Settings } from "./account";
import { listAll } from "./call";
import { read } from "./read-reservation";

/** The document gives its times no zone, and none is more than this behind UTC. */
const OVERLAP_MS = 12 * 3_600_000;

export const reservations: ReservationSource<Credentials, Settings> = {
  read,
  poll: {
    everyMs: 30_000,
    minGapMs: 1000,
    async fetch(link, _, storedUntil) {
      const since = new Date((storedUntil ?? link.now()).getTime() - OVERLAP_MS);
      const filters = { hotel: link.hotelCode, modified_at_start_at: todayIn("UTC", since) };
      return JSON.stringify({ bookings: valuesOf(await listAll(link, "Reservations", "bookings", filters)) });
    },
  },
  async list(link) {
    const filters = { hotel: link.hotelCode, depart_at_start_at: todayIn(link.timezone, link.now()) };
    const listed = await listAll(link, "Reservations held", "bookings", filters);
    const standing = listed.filter((booking) => booking.text("status")?.toLowerCase() !== "cancelled");
    return JSON.stringify({ listed: true, bookings: valuesOf(standing) });
  },
};
