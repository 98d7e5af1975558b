import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { idInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Permission } from "@/domain/roles";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { withProperty } from "@/server/catalog/load-catalog";
import { type Database, violates } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import { loadSetup, type Setup } from "@/server/sync/setup";
import { announceSync } from "@/server/sync/trouble";
import { reviewingOwners } from "./review-owners";

export const inConnection = inProperty.extend({ id: idInput("connection") });
export type InConnection = z.output<typeof inConnection>;

export async function findConnection(db: Database, propertyId: number, id: string) {
  const [connection] = await db
    .select()
    .from(connections)
    .where(and(eq(connections.id, id), eq(connections.propertyId, propertyId)));
  if (!connection) throw new Refusal(msg("connection.notFound", { id }), "not-found");
  return connection;
}

export async function findSetup(
  runtime: Runtime,
  db: Database,
  catalog: Catalog,
  id: string,
): Promise<Setup> {
  return loadSetup(runtime, db, await findConnection(db, catalog.property.id, id), catalog);
}

export async function loadSetups(caller: Caller, db: Database, catalog: Catalog): Promise<Setup[]> {
  const rows = await db
    .select()
    .from(connections)
    .where(eq(connections.propertyId, catalog.property.id))
    .orderBy(connections.position);
  return Promise.all(rows.map((connection) => loadSetup(caller, db, connection, catalog)));
}

/** The frame of every change to a connection. Under the property's lock, no edit can slip past its marks. */
export async function changeConnection<T>(
  caller: Caller,
  input: InConnection,
  permission: Permission,
  write: (tx: Database, setup: Setup) => Promise<T>,
): Promise<T> {
  const { property } = await authorize(caller, input.property, permission);
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const setup = await findSetup(caller, tx, catalog, input.id);
    await announceSync(tx, setup.connection);
    return reviewingOwners(tx, setup, caller.now(), () => write(tx, setup));
  }).catch(refuseTwin);
}

export function refuseTwin(error: unknown): never {
  if (!violates(error, "connections_hotel")) throw error;
  throw new Refusal(faultAt("hotelCode", msg("connection.twin")), "conflict");
}
