import { msg } from "@/domain/message";
import { addDays, todayIn } from "@/domain/night";
import { ChannelFailure, unlessRefused } from "../channel-failure";
import type { ReservationSource } from "../contract/reservations";
import { Json } from "../json";
import type { Credentials, Settings, WbpLink } from "./account";
import { call, callForList, Declined } from "./call";
import { isTentative, read } from "./read-reservation";

/** The document asks for this, since the two clocks may differ. */
const OVERLAP_MS = 5 * 60_000;
const ALREADY_CANCELLED = "4002";

/** One that cannot be fetched is stored as such, so that it raises a problem and holds up no other. */
async function fetchBooking(link: WbpLink, booking_id: string | undefined) {
  if (!booking_id) return { error: "The list gives no booking_id." };
  try {
    const reply = await call(link, "Reservation", "GetBookingId", { booking_id });
    const booking = [reply.at("reservation"), reply.at("Booking")].find(({ isObject }) => isObject);
    if (!booking) throw new ChannelFailure("retry", msg("webbookingpro.noBooking"));
    return { booking_id, reservation: booking.value };
  } catch (error) {
    if (error instanceof Declined) return { booking_id, error: error.message };
    throw error;
  }
}

/** With no time, WebBookingPro lists every booking that it has ever had. Those that are over are left out. */
async function fetchSince(link: WbpLink, since: Date | null) {
  const wbp_booking_version = since?.toISOString().slice(0, 19).replace("T", " ") ?? null;
  const listed = await callForList(link, "Reservations", "GetBookingList", "Bookings", {
    wbp_booking_version,
  });
  const lastNight = addDays(todayIn(link.timezone, link.now()), -1);
  const entries = [];
  for (const id of new Set(listed.map((item) => item.text("booking_id")))) {
    const entry = await fetchBooking(link, id);
    const rooms = new Json(entry).list("reservation.Rooms");
    const isOver = rooms.length > 0 && rooms.every((room) => (room.text("EndDate") ?? lastNight) < lastNight);
    if (since || !isOver) entries.push(entry);
  }
  return entries;
}

export const reservations: ReservationSource<Credentials, Settings> = {
  read,
  poll: {
    everyMs: 60_000,
    minGapMs: 1000,
    async fetch(link, _, storedUntil) {
      const since = storedUntil && new Date(storedUntil.getTime() - OVERLAP_MS);
      return JSON.stringify({ property: link.hotelCode, Bookings: await fetchSince(link, since) });
    },
    // One that could not be read is acknowledged too: it is stored, shown as a problem, and can be replayed.
    async acknowledge(message, _, link) {
      for (const entry of Json.parse(message).list("Bookings")) {
        const booking = entry.at("reservation");
        if (!booking.isObject || isTentative(booking)) continue;
        await unlessRefused(
          call(link, "Acknowledgement", "AckBooking", { booking_id: entry.text("booking_id") }),
        );
      }
    },
  },
  list: async (link) =>
    JSON.stringify({ property: link.hotelCode, listed: true, Bookings: await fetchSince(link, null) }),
  listIsSlow: true,
  async cancel(booking_id, reason, link) {
    await call(link, "Cancellation", "CancelBooking", { booking_id, reason }).catch((error) => {
      if (!(error instanceof Declined && error.ids.includes(ALREADY_CANCELLED))) throw error;
    });
  },
};
