import { desc, inArray } from "drizzle-orm";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { blocks } from "@/server/db/schema/blocks";
import { problems } from "@/server/db/schema/reservations";
import { loadCatalog } from "@/server/store/load-catalog";
import { openIn, wordingOf } from "@/server/store/problems";

/** The open problems: urgent ones first, then the newest. */
export async function listProblems(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const [rows, catalog] = await Promise.all([
    caller.db
      .select()
      .from(problems)
      .where(openIn(property.id))
      .orderBy(desc(problems.urgent), desc(problems.openedAt))
      .limit(500),
    loadCatalog(caller.db, property.id),
  ]);
  const blockIds = rows.flatMap(({ blockId }) => blockId ?? []);
  const groups = await caller.db.select().from(blocks).where(inArray(blocks.id, blockIds));
  const items = rows.map(({ id, kind, urgent, connectionId, reservationId, messageId, ...row }) => ({
    id,
    kind,
    ...wordingOf(row),
    urgent,
    connectionId,
    reservationId,
    messageId,
    roomType: catalog.roomTypes.find((type) => type.id === row.roomTypeId)?.code ?? null,
    ratePlan: catalog.roomRates.find((rate) => rate.id === row.roomRateId)?.ratePlan.code ?? null,
    block: groups.find((block) => block.id === row.blockId)?.code ?? null,
    from: row.firstNight,
    to: row.lastNight,
    openedAt: row.openedAt.toISOString(),
  }));
  return { items };
}
