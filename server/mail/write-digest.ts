import { compact } from "es-toolkit";
import { listParam, type Message, moneyParam, msg, nightParam, type Words } from "@/domain/message";
import { DIRECT, siteWords } from "@/domain/reservations/sites";
import { may, type Role } from "@/domain/roles";
import type { reservations } from "@/server/db/schema/reservations";
import type { Say } from "@/server/wording";

const LISTED = 50;

interface Digest {
  property: { code: string; name: string };
  role: Role;
  bookings: { reservation: typeof reservations.$inferSelect; source: string | null }[];
  problems: Words[];
}

export const oneLine = (text: string) => text.replace(/\s+/g, " ");

/** Nothing, where there are no entries. */
export function section(say: Say, title: Message, entries: string[]): string[] {
  const more = entries.length > LISTED ? [say(msg("mail.andMore", { count: entries.length - LISTED }))] : [];
  return entries.length ? [say(title), ...entries.slice(0, LISTED), ...more] : [];
}

/** One plain-text mail for all that is waiting, so that a first sync of 300 bookings is one mail. */
export function writeDigest(url: string, say: Say, { property, role, bookings, problems }: Digest) {
  const home = `${url}/p/${encodeURIComponent(property.code)}`;
  const booked = bookings.map(({ reservation, source }) => {
    const { id, externalId, guestName, checkIn, checkOut, total, currency, status } = reservation;
    const facts = [
      listParam([siteWords(source ?? DIRECT), externalId], "space"),
      may(role, "see-guests") && guestName,
      checkIn &&
        checkOut &&
        msg("common.nightRange", { from: nightParam(checkIn), to: nightParam(checkOut) }),
      total !== null && currency && moneyParam(total, currency),
      status === "cancelled" && msg("mail.sinceCancelled"),
    ];
    return `${oneLine(say(listParam(compact(facts), "comma")))}\n${home}/reservations/${id}`;
  });
  const counts = [
    problems.length && msg("mail.problemCount", { count: problems.length }),
    booked.length && msg("mail.bookingCount", { count: booked.length }),
  ];
  return {
    subject: oneLine(`${property.name}: ${say(listParam(compact(counts), "and"))}`),
    text: [
      ...section(say, msg("mail.problems", { link: `${home}/problems` }), problems.map(say).map(oneLine)),
      ...section(say, msg("mail.bookings"), booked),
      say(msg("mail.choose", { link: `${home}/settings/email` })),
    ].join("\n\n"),
  };
}
