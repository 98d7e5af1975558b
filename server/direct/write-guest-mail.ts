import addressparser from "nodemailer/lib/addressparser/index.js";
import { type Message, msg } from "@/domain/message";
import type { Runtime } from "@/server/runtime";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import type { Wording } from "@/server/wording";
import { writeCalendarEntry } from "./calendar-entry";
import type { Bill } from "./describe-bill";
import { describeHotel, type Reader } from "./describe-hotel";
import { describeBooking } from "./guest-booking";
import type { PageSetup } from "./page-setup";
import { describeUnbooked } from "./payment/describe-payment";
import type { Payment } from "./payment/payment-rows";

type Line = Message | string | null | false;

export function paragraphsOf({ say }: Wording, paragraphs: Line[][]): string {
  const texts = paragraphs.map((lines) => lines.flatMap((line) => (line ? say(line) : [])).join("\n"));
  return texts.filter(Boolean).join("\n\n");
}

/** The hotel's name on the installation's address, which its mail server may insist on. Replies go to the hotel. */
export function asHotel({ mail }: Runtime, { property: { name }, content }: PageSetup) {
  const [sender] = addressparser(mail?.from ?? "", { flatten: true });
  const { email } = content.property;
  return {
    from: { name, address: sender?.address ?? "" },
    ...(email && { replyTo: { name, address: email } }),
  };
}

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
    text: paragraphsOf(wording, paragraphs),
    attachments: [{ filename: "stay.ics", content: writeCalendarEntry(reader, setup, reservation, url) }],
  };
}

/** To a guest whose payment made no booking. Like the other, it holds nothing that they typed. */
export function writeUnbookedMail(
  reader: Reader,
  setup: PageSetup,
  { payment, url, now }: { payment: Payment; url: string; now: Date },
) {
  const { wording } = reader;
  const hotel = describeHotel(reader, setup);
  const { bill, refunds } = describeUnbooked({ wording, catalog: setup.catalog, now }, payment);
  return {
    subject: wording.say(msg("book.title-refunded")),
    text: paragraphsOf(wording, [
      [msg("book.stage-refunded"), ...refunds],
      ...(bill ? billLines(bill) : []),
      [msg("bookMail.see"), url],
      [hotel.name, hotel.address, hotel.phone, hotel.email],
    ]),
  };
}
