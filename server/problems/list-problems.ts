import { desc, eq } from "drizzle-orm";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { roomTypes } from "@/server/db/schema/catalog";
import { problems } from "@/server/db/schema/reservations";
import { openIn } from "./problems";

/** The open problems: urgent ones first, then the newest. */
export async function listProblems(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const {
    id,
    kind,
    message,
    urgent,
    connectionId,
    reservationId,
    messageId,
    firstNight,
    lastNight,
    openedAt,
  } = problems;
  const items = await caller.db
    .select({
      id,
      kind,
      message,
      urgent,
      connectionId,
      reservationId,
      messageId,
      roomType: roomTypes.code,
      from: firstNight,
      to: lastNight,
      openedAt,
    })
    .from(problems)
    .leftJoin(roomTypes, eq(roomTypes.id, problems.roomTypeId))
    .where(openIn(property.id))
    .orderBy(desc(urgent), desc(openedAt))
    .limit(500);
  return { items };
}
