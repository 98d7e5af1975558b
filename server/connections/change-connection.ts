import type { z } from "zod";
import { idInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Permission } from "@/domain/roles";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { type Database, violates } from "@/server/db/database";
import { reviewPausedConnections } from "@/server/projection/left-on-sale";
import { findSetup } from "@/server/projection/load-setup";
import type { Setup } from "@/server/projection/setup";
import { announceSync, findConnection, lockConnection } from "@/server/store/connection-rows";
import { withProperty } from "@/server/store/load-catalog";
import { reviewingOwners } from "./review-owners";

export const inConnection = inProperty.extend({ id: idInput("connection") });
export type InConnection = z.output<typeof inConnection>;

/** The frame of every change to a connection. Under the property's lock, no edit can slip past its marks. */
export async function changeConnection<T>(
  caller: Caller,
  input: InConnection,
  permission: Permission,
  write: (tx: Database, setup: Setup) => Promise<T>,
): Promise<T> {
  const { property } = await authorize(caller, input.property, permission);
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    // A worker does not take the property's lock, and may be pausing or disconnecting it just now.
    await lockConnection(tx, await findConnection(tx, property.id, input.id));
    const setup = await findSetup(caller, tx, catalog, input.id);
    await announceSync(tx, setup.connection);
    const result = await reviewingOwners(tx, setup, caller.now(), () => write(tx, setup));
    await reviewPausedConnections(caller, tx, catalog, input.id);
    return result;
  }).catch(refuseTwin);
}

export function refuseTwin(error: unknown): never {
  if (!violates(error, "connections_hotel")) throw error;
  throw new Refusal(faultAt("hotelCode", msg("connection.twin")), "conflict");
}
