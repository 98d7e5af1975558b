import { createHash } from "node:crypto";
import { msg } from "@/domain/message";
import type { Stay } from "@/domain/reservations/revision";
import type { ForwardedBooking, Forwarding } from "../contract/deliveries";
import type { Credentials, DerbyLink, Settings } from "./account";
import { asBooked, decimal, NOTHING, totalOf, writeAmount } from "./amounts";
import { readVerdict, request } from "./call";
import { idsOf } from "./write-reply";

/** Roomwire sees no guest arrive, so a stay that is over, and was not marked as a no-show, counts as slept. */
function roomStatusOf({ status, departed }: ForwardedBooking) {
  if (status === "no-show") return "NO_SHOW";
  return departed ? "CHECK_OUT" : "CHECK_IN";
}

/** The booked days, at the hotel's usual hours, or at noon where it states none. */
function writeTimes({ checkIn, checkOut }: Stay, { hotel, timezone }: DerbyLink) {
  const { checkInFrom, checkOutUntil } = hotel.content?.property ?? {};
  return {
    checkInDateTime: `${checkIn} ${checkInFrom ?? "12:00"}:00`,
    checkOutDateTime: `${checkOut} ${checkOutUntil ?? "12:00"}:00`,
    timeZone: timezone,
  };
}

function writeAudit(booking: ForwardedBooking, link: DerbyLink) {
  const { id, details, updatedAt } = booking;
  const roomStatus = roomStatusOf(booking);
  const statesTimes = link.settings.audit === "times" && roomStatus === "CHECK_OUT";
  const terms = asBooked(details, link);
  const revenue = (stays: typeof details.stays) =>
    writeAmount(roomStatus === "NO_SHOW" ? NOTHING : totalOf(stays, terms), terms);
  const otherFees = details.extras.flatMap(({ name, amount }) =>
    amount && roomStatus !== "NO_SHOW"
      ? { amountAfterTax: decimal(amount, terms.currency), description: name }
      : [],
  );
  return {
    hotelId: link.hotelCode,
    reservationId: idsOf(id, details.externalId),
    // The same when it is sent again.
    auditId: createHash("sha256").update([id, roomStatus, updatedAt].join()).digest("hex").slice(0, 32),
    auditDateTime: link.now().toISOString(),
    currency: terms.currency,
    roomDetails: details.stays.map((stay) => ({
      roomId: stay.room,
      rateId: stay.rate,
      roomStatus,
      stayDateRange: statesTimes ? writeTimes(stay, link) : undefined,
      roomRevenue: revenue([stay]),
    })),
    total: { roomRevenue: revenue(details.stays), ...(otherFees.length > 0 && { otherFees }) },
  };
}

export const forward: Forwarding<Credentials, Settings> = {
  afterStay: true,
  // One that it has been told of is corrected: a no-show may turn up after all.
  wants: ({ own, status, departed }, { exists }, { settings }) =>
    settings.audit !== "off" &&
    own &&
    status !== "cancelled" &&
    (status === "no-show" || departed === true || exists !== false),

  async send(booking, _, link) {
    const reply = await request(link, "Stay audit", "/reservation/audit/push", writeAudit(booking, link));
    // It is optional, so its absence must not pause the calendar.
    if ([401, 403, 404, 405, 501].includes(reply.status)) {
      const reason = msg("derbysoft.noStayAudit", { status: reply.status });
      return { kind: "refused", reason };
    }
    return readVerdict(reply, link);
  },
};
