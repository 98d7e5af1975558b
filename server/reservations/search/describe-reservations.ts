import { and, inArray, or } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { formatIfKnown, type Minor } from "@/domain/money";
import { statesOnlyDates } from "@/domain/reservations/fill-in";
import { hasOwnCodes, withoutGuest } from "@/domain/reservations/revision";
import { DIRECT, IMPORTED } from "@/domain/reservations/sites";
import { may, type Standing } from "@/domain/roles";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { type Database, inSnapshot } from "@/server/db/database";
import { blocks } from "@/server/db/schema/blocks";
import { problems, stays } from "@/server/db/schema/reservations";
import { loadCatalog } from "@/server/store/load-catalog";
import { openIn, wordingOf } from "@/server/store/problems";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { loadSources, siteOf } from "@/server/store/reservations/sources";
import { describePayment } from "./describe-payment";
import type { Reader } from "./filter-reservations";

export async function readerOf(db: Database, catalog: Catalog, role: Standing): Promise<Reader> {
  return { db, catalog, role, sources: await loadSources(db, catalog.property.id) };
}

/** The frame of every reading of reservations. */
export async function readReservations<T>(
  caller: Caller,
  code: string,
  read: (reader: Reader) => Promise<T>,
) {
  const { property, role } = await authorize(caller, code, "view");
  return inSnapshot(caller.db, async (tx) =>
    read(await readerOf(tx, await loadCatalog(tx, property.id), role)),
  );
}

/** Reservations as the outside sees them. This is where a role that may not see guests loses them. */
export async function describeReservations({ db, catalog, role, sources }: Reader, rows: Reservation[]) {
  const ids = rows.map(({ id }) => id);
  const [placed, open, groups] = await Promise.all([
    db.select().from(stays).where(inArray(stays.reservationId, ids)),
    db
      .select()
      .from(problems)
      .where(
        and(
          openIn(catalog.property.id),
          or(inArray(problems.reservationId, ids), inArray(problems.twinId, ids)),
        ),
      ),
    db
      .select({ id: blocks.id, code: blocks.code })
      .from(blocks)
      .where(
        inArray(
          blocks.id,
          rows.flatMap(({ blockId }) => blockId ?? []),
        ),
      ),
  ]);
  const places = new Map(placed.map((stay) => [`${stay.reservationId}:${stay.position}`, stay]));

  return rows.map((row) => {
    const { id, externalId, status, origin, currency } = row;
    const details = may(role, "see-guests") ? row.details : withoutGuest(row.details);
    const money = (amount: Minor | null) => formatIfKnown(amount, currency);
    const priced = <T extends { amount: Minor | null }>(charge: T) => ({
      ...charge,
      amount: money(charge.amount),
    });
    const connection = sources.find((source) => source.id === row.connectionId) ?? null;
    return {
      id,
      externalId,
      references: details.references,
      status,
      tentative: status === "confirmed" && details.tentative === true,
      origin,
      connection: connection && { id: connection.id, channel: connection.channel, name: connection.name },
      source: siteOf({ origin, source: row.source }, connection),
      channelName: connection?.name ?? row.source ?? (origin === "import" ? IMPORTED : DIRECT),
      block: groups.find((block) => block.id === row.blockId)?.code ?? null,
      guestName: details.guest?.name ?? null,
      guest: details.guest,
      erased: row.erasedAt !== null,
      total: money(row.total),
      currency,
      commission: money(details.commission),
      taxes: details.taxes.map(priced),
      extras: details.extras.map(priced),
      ...describePayment(row, catalog),
      arrivalTime: details.arrivalTime ?? null,
      phone: details.guest?.phone ?? null,
      promotionCode: details.promotionCode ?? null,
      affiliate: details.affiliate ?? null,
      travelAgent: details.travelAgent ?? null,
      memberships: details.memberships ?? [],
      journeys: details.journeys ?? [],
      profiles: details.profiles ?? null,
      card: details.card,
      requests: details.requests,
      checkIn: row.checkIn,
      checkOut: row.checkOut,
      bookedAt: row.bookedAt.toISOString(),
      undated: row.undated,
      cancelledAt: (status === "cancelled" && row.cancelledAt?.toISOString()) || null,
      mergedInto: row.mergedInto,
      stays: details.stays.map(({ checkIn, checkOut, adults, children, childAges, ...stay }, position) => {
        const place = places.get(`${id}:${position}`);
        const ownCodes = !connection || hasOwnCodes(details);
        // A moved stay keeps its rate plan, whether or not its new room type is sold with it.
        const ratePlan = ownCodes
          ? stay.rate
          : catalog.roomRates.find((rate) => rate.id === place?.roomRateId)?.ratePlan.code;
        // A calendar feed names neither a rate nor a party, so the plan that it is mapped to says nothing.
        const planned = statesOnlyDates(details)
          ? undefined
          : catalog.ratePlans.find(({ code }) => code === ratePlan);
        return {
          roomType: catalog.roomTypes.find((type) => type.id === place?.roomTypeId)?.code ?? null,
          ratePlan: ratePlan ?? null,
          checkIn,
          checkOut,
          adults,
          children,
          childAges,
          meals: stay.meals ?? planned?.mealPlan ?? null,
          bookedMeals: stay.meals ?? null,
          channelRoom: ownCodes ? null : stay.room,
          channelRate: ownCodes ? null : stay.rate,
          moved: Boolean(place?.movedTo),
          guestName: stay.guestName ?? null,
          total: money(stay.total),
          nights: stay.nights.map(({ night, price }) => ({ night, price: money(price) })),
        };
      }),
      problems: open
        .filter((problem) => problem.reservationId === id || problem.twinId === id)
        .map((problem) => ({
          kind: problem.kind,
          ...(problem.twinId && { duplicate: problem.id }),
          ...wordingOf(problem),
        })),
    };
  });
}

export type DescribedReservation = Awaited<ReturnType<typeof describeReservations>>[number];
