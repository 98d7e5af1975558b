import { compact, sortBy } from "es-toolkit";
import { listParam, type Message, moneyParam, msg, nightParam, type Param } from "@/domain/message";
import { addDays, todayIn } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { describeMealCounts } from "@/domain/reservations/count-meals";
import { siteWords } from "@/domain/reservations/sites";
import { problems } from "@/server/db/schema/reservations";
import { oneLine, section } from "@/server/mail/write-digest";
import { openIn } from "@/server/store/problems";
import type { Say } from "@/server/wording";
import { loadCards } from "../cards/list-cards";
import { type DescribedReservation, describeReservations } from "../search/describe-reservations";
import { type Reader, selectReservations } from "../search/filter-reservations";

/** More than any hotel has in the house on two nights. */
const MOST_BOOKINGS = 20_000;

type Card = Awaited<ReturnType<typeof loadCards>>[number];
type Named = Pick<Card, "guestName" | "source" | "externalId">;

function line(say: Say, { guestName, source, externalId }: Named, facts: (Param | null | false)[]): string {
  const booking = listParam(compact([source && siteWords(source), externalId]), "space");
  return `- ${oneLine(say(listParam(compact([guestName, booking, ...facts]), "comma")))}`;
}

function sayToCollect({ toCollect, currency }: DescribedReservation): Message {
  if (toCollect === null || currency === null) return msg("mail.collectUnknown");
  const due = parseMoney(toCollect, currency);
  if (due === 0) return msg("mail.collectNothing");
  return msg(due > 0 ? "mail.collect" : "mail.overpaid", { amount: moneyParam(Math.abs(due), currency) });
}

function cardLine(say: Say, card: Card): string {
  const [{ currency, expiresOn }, { amount, state }] = [card.virtualCard, card.cardCharge];
  const due = amount === null || currency === null ? null : parseMoney(amount, currency);
  return line(say, card, [
    due === null || currency === null
      ? msg("mail.chargeUnknown")
      : msg(due > 0 ? "mail.charge" : "mail.balanceFell", { amount: moneyParam(Math.abs(due), currency) }),
    expiresOn &&
      state !== "due" &&
      msg(state === "expired" ? "mail.expired" : "mail.expires", { day: nightParam(expiresOn) }),
  ]);
}

/** The day ahead, as the reader's role may see it. */
export async function writeMorningMail(url: string, say: Say, reader: Reader, now: Date) {
  const { db, catalog } = reader;
  const { id, code, name, timezone } = catalog.property;
  const today = todayIn(timezone, now);
  const staying = { status: "confirmed", stayFrom: addDays(today, -1), stayTo: today } as const;
  const bookings = await describeReservations(
    reader,
    await selectReservations(reader, staying, { limit: MOST_BOOKINGS }),
  );
  const moving = (end: "checkIn" | "checkOut") =>
    bookings
      .map((booking) => ({ booking, count: booking.stays.filter((stay) => stay[end] === today).length }))
      .filter(({ count }) => count > 0);
  const arrivals = sortBy(moving("checkIn"), [({ booking }) => booking.arrivalTime ?? "24:00"]).map(
    ({ booking, count }) =>
      line(say, booking, [
        msg("mail.rooms", { count }),
        booking.arrivalTime && msg("mail.arrivesAt", { time: booking.arrivalTime }),
        sayToCollect(booking),
        booking.taxesUnstated && msg("mail.taxesUnstated"),
      ]),
  );
  const departures = moving("checkOut").map(({ booking, count }) =>
    line(say, booking, [msg("mail.rooms", { count })]),
  );
  const tonight = bookings
    .flatMap(({ stays }) => stays)
    .filter(({ checkIn, checkOut }) => checkIn <= today && today < checkOut);
  const cards = (await loadCards(reader, now)).filter(({ cardCharge }) =>
    ["expiring", "due", "expired"].includes(cardCharge.state),
  );
  const open = await db.$count(problems, openIn(id));

  const home = `${url}/p/${encodeURIComponent(code)}`;
  const list = (end: string) => `${home}/reservations?status=confirmed&${end}From=${today}&${end}To=${today}`;
  const sentences = compact([
    msg("mail.morningIntro", { day: nightParam(today), property: name, rooms: tonight.length }),
    describeMealCounts(tonight),
    open > 0 && msg("mail.morningProblems", { count: open, link: `${home}/problems` }),
  ]);
  const parts = [
    sentences.map(say),
    section(say, msg("mail.arrivals", { link: list("arrival") }), arrivals),
    section(say, msg("mail.departures", { link: list("departure") }), departures),
    section(
      say,
      msg("mail.cards", { link: `${home}/reservations/cards` }),
      cards.map((card) => cardLine(say, card)),
    ),
    [say(msg("mail.choose", { link: `${home}/settings/email` }))],
  ];
  return {
    subject: oneLine(
      say(msg("mail.morning", { property: name, arrivals: arrivals.length, departures: departures.length })),
    ),
    text: compact(parts.map((lines) => lines.join("\n"))).join("\n\n"),
  };
}
