import { type Message, msg } from "@/domain/message";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { writeCalendarEntry } from "./calendar-entry";
import type { Bill } from "./describe-bill";
import { describeHotel, type Reader } from "./describe-hotel";
import { describeBooking } from "./guest-booking";
import type { PageSetup } from "./page-setup";
import type { Payment } from "./payment/payment-rows";

type Line = Message | string | null | false;

export function billLines({ rooms, onTop, included, total }: Bill): Line[][] {
  const amounts = [...onTop.map((line) => msg("bookMail.line", line)), msg("bookMail.total", { total })];
  return [
    ...rooms.map(({ name, plan, meals, party, dates, amount, terms }) => [
      msg("bookMail.room", { name, plan, amount }),
      msg("bookMail.dates", dates),
      `${party} · ${meals}`,
      ...terms,
    ]),
    [...amounts, ...included.map((line) => msg("book.includes", line))],
  ];
}

/**
 * It holds nothing that the guest typed, not even their name. Anyone can give any address, and would
 * otherwise have the hotel send their words to a stranger.
 */
export function writeGuestMail(
  reader: Reader,
  setup: PageSetup,
  {
    reservation,
    payment,
    url,
    isFirst,
    now,
  }: { reservation: Reservation; payment: Payment | null; url: string; isFirst: boolean; now: Date },
) {
  const { wording } = reader;
  const hotel = describeHotel(reader, setup);
  const { reference, bill, paid, atHotel, deposit, refunds, fee } = describeBooking(
    { wording, catalog: setup.catalog, now },
    reservation,
    payment,
  );
  const isCancelled = reservation.status === "cancelled";
  const news = isCancelled ? "cancelled" : isFirst ? "confirmed" : "changed";
  const paragraphs: Line[][] = [
    [msg(`bookMail.lead-${news}`, { hotel: hotel.name }), msg("book.referenceIs", { reference })],
    ...billLines(bill),
    [
      paid !== null && msg("bookMail.paid", { amount: paid }),
      atHotel !== null && msg(deposit ? "bookMail.toPay" : "bookMail.atHotel", { amount: atHotel }),
      deposit !== null && msg("book.depositAsked", { deposit }),
      isCancelled && fee !== null && msg("book.cancelledFor", { fee: fee.text, amount: fee.amount }),
      ...refunds,
    ],
    [msg(isCancelled ? "bookMail.see" : "bookMail.seeOrCancel"), url],
    [hotel.name, hotel.address, hotel.phone, hotel.email, ...(isCancelled ? [] : hotel.times)],
  ];
  return {
    subject: wording.say(msg(`bookMail.subject-${news}`, { hotel: hotel.name, reference })),
    text: paragraphs
      .map((lines) => lines.flatMap((line) => (line ? wording.say(line) : [])).join("\n"))
      .filter(Boolean)
      .join("\n\n"),
    ...(hotel.email && { replyTo: { name: hotel.name, address: hotel.email } }),
    attachments: [{ filename: "stay.ics", content: writeCalendarEntry(reader, setup, reservation, url) }],
  };
}
