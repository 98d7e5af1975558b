import { describeMoney } from "@/domain/money";
import { describeNight } from "@/domain/night";
import { may, type Role } from "@/domain/roles";
import { countOf } from "@/domain/stay-rules";
import type { reservations } from "@/server/db/schema/reservations";

const LISTED = 50;

interface Digest {
  property: { code: string; name: string };
  role: Role;
  bookings: { reservation: typeof reservations.$inferSelect; source: string | null }[];
  problems: string[];
}

/** One plain-text mail for all that is waiting, so that a first sync of 300 bookings is one mail. */
export function writeDigest(url: string, { property, role, bookings, problems }: Digest) {
  const home = `${url}/p/${encodeURIComponent(property.code)}`;
  const oneLine = (text: string) => text.replace(/\s+/g, " ");
  const section = (title: string, entries: string[]) => {
    const more = entries.length > LISTED ? [`And ${entries.length - LISTED} more.`] : [];
    return entries.length ? [title, ...entries.slice(0, LISTED), ...more] : [];
  };

  const booked = bookings.map(({ reservation, source }) => {
    const { id, externalId, guestName, checkIn, checkOut, total, currency, status } = reservation;
    const facts = [
      `${source ?? "Direct"} ${externalId}`,
      may(role, "see-guests") && guestName,
      checkIn && checkOut && `${describeNight(checkIn)} to ${describeNight(checkOut)}`,
      total !== null && currency && describeMoney(total, currency),
      status === "cancelled" && "since cancelled",
    ];
    return `${oneLine(facts.filter(Boolean).join(", "))}\n${home}/reservations/${id}`;
  });
  const counts = [
    problems.length && countOf(problems.length, "urgent problem"),
    booked.length && countOf(booked.length, "new booking"),
  ];
  return {
    subject: oneLine(`${property.name}: ${counts.filter(Boolean).join(" and ")}`),
    text: [
      ...section(`Needs attention: ${home}/problems`, problems.map(oneLine)),
      ...section("New bookings", booked),
      `Choose what Roomwire sends you: ${home}/settings`,
    ].join("\n\n"),
  };
}
