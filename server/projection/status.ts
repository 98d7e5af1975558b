import { sameValue } from "@/domain/fields";
import type { Night, NightRange } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import type { ChannelField } from "@/server/channels/contract/values";
import type { Database } from "@/server/db/database";
import { dirtyMarks } from "@/server/db/schema/sync";
import { waitingFields } from "./delta";
import { Ledger } from "./ledger";
import { dueMarksOf, loadMarkedNights } from "./marked-nights";
import { project, projector } from "./project";
import { loadRefusals, type RefusedCell } from "./refusals";
import type { Route, Setup } from "./setup";
import { flatMapInTurns } from "./share-time";

interface Backlog {
  waiting: { route: Route; night: Night; fields: ChannelField[] }[];
  refused: RefusedCell[];
}

/**
 * Where a channel differs from the calendar, by the comparison that the worker makes. Only marked
 * nights can be waiting, so an idle connection costs two small queries. Call it in a snapshot.
 */
export async function backlogOf(
  db: Database,
  setup: Setup,
  now: Date,
  range: NightRange = setup.window,
): Promise<Backlog> {
  if (setup.connection.state === "inactive") return { waiting: [], refused: [] };
  const ledger = new Ledger(setup.connection.id);
  const [marks, refusals] = await Promise.all([
    db.select().from(dirtyMarks).where(dueMarksOf(setup.connection.id, now)),
    loadRefusals(db, setup, range),
  ]);
  const { calendar, scope } = await loadMarkedNights(db, setup, marks, ledger, range);

  const compare = repeating(waitingFields);
  const waiting = await flatMapInTurns(scope, ({ route, nights }) => {
    const wanted = projector(setup, calendar, route);
    return nights.flatMap((night) => {
      const fields = compare(wanted(night), ledger.confirmed(route, night), ledger.refused(route, night));
      return fields.length ? [{ route, night, fields }] : [];
    });
  });

  const marked = new Map(scope.map(({ route, nights }) => [route, new Set(nights)]));
  const refused = refusals.filter(
    ({ route, night, field, value }) =>
      !marked.get(route)?.has(night) ||
      (field in ledger.refused(route, night) &&
        sameValue(project(setup, calendar, route, night)[field], value)),
  );
  return { waiting, refused };
}
