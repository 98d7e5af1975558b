import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { ChannelFailure } from "../channel-failure";
import type { ReservationSource } from "../contract/reservations";
import { readBookings } from "../reading";
import { parseXml, tryParseXml } from "../xml/parse";
import { type Content, nest, xmlDocument } from "../xml/write";
import type { BookingLink, Credentials, Settings } from "./account";
import { call, expectRoot, isNotOffered } from "./call";
import { readReservation } from "./read-reservation";

/** Ends a stored summary, which has the same root as a poll's reply. */
const SUMMARY_MARK = "<!-- reservationssummary -->";

const CLOCK_SKEW_MS = 15 * 60_000;

/**
 * Inference: neither the form nor the zone of `last_change` is published. A UTC clock reading is
 * right if the zone is UTC, and one or two hours early, which is safe, if it is Central European.
 */
function lastChange(since: Date): string {
  return new Date(since.getTime() - CLOCK_SKEW_MS).toISOString().slice(0, 19).replace("T", " ");
}

async function collect(link: BookingLink, service: "reservations" | "reservationssummary", filter?: Content) {
  const reply = await call(
    link,
    service,
    xmlDocument(nest("request", nest("hotel_id", link.hotelCode), filter)),
  );
  // Updates wait for the summary, so an account that is not offered one must not be asked for ever.
  if (service === "reservationssummary" && isNotOffered(reply) && ![401, 403].includes(reply.status)) {
    throw new ChannelFailure("refused", msg("bookingCom.noSummary", { status: reply.status }));
  }
  // Being sent counts as delivered, so a reply with bookings in it is kept even if it is damaged.
  const holdsBookings = /<(?:\w{1,40}:)?reservation[\s>]/.test(reply.text);
  try {
    if (!holdsBookings) expectRoot(reply, ["reservations"], link.now());
  } catch (error) {
    const denied = error instanceof ChannelFailure && error.kind === "unauthorized";
    // A denial may concern the summary alone. If it concerns the hotel, a poll or an update will say so.
    throw denied && service === "reservationssummary" ? new ChannelFailure("retry", error.said) : error;
  }
  return reply.text;
}

/** A poll is not delivered twice, so the sound bookings of a damaged reply are read one by one. */
function salvage(message: string) {
  if (tryParseXml(message)) return [];
  return message.split(/(?=<reservation[\s>])/).flatMap((part) => {
    const end = part.indexOf("</reservation>");
    return (end > 0 && tryParseXml(`${part.slice(0, end)}</reservation>`)) || [];
  });
}

function reservationsIn(message: string) {
  const root = parseXml(message);
  if (root.name !== "reservations")
    throw new Refusal(msg("reading.notReservations", { root: root.name.slice(0, 60) }));
  return root.all("reservation");
}

export const reservations: ReservationSource<Credentials, Settings> = {
  read(message, terms) {
    const read = (find: typeof reservationsIn) =>
      readBookings(
        () => find(message),
        (reservation) => readReservation(reservation, terms, message.endsWith(SUMMARY_MARK)),
      );
    const whole = read(reservationsIn);
    const isDamaged = whole.revisions.length === 0 && whole.faults.length > 0;
    return isDamaged ? { ...whole, revisions: read(salvage).revisions } : whole;
  },
  poll: {
    everyMs: 20_000,
    minGapMs: 0,
    fetch: (link, since) => collect(link, "reservations", since && nest("last_change", lastChange(since))),
  },
  lookUp: (externalId, link) => collect(link, "reservations", nest("id", externalId)),
  list: async (link) => (await collect(link, "reservationssummary")) + SUMMARY_MARK,
};
