import { eq } from "drizzle-orm";
import { Refusal } from "@/domain/refusal";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import type { Connection } from "@/server/sync/setup";
import { changeConnection, type InConnection } from "./find-connection";

export function inboundUrl({ url }: Runtime, connection: Connection): string {
  return `${url}/api/inbound/${connection.id}`;
}

/** The sign-in with which a channel pushes bookings. The password is shown this once. */
export async function issueInbound(runtime: Runtime, tx: Database, connection: Connection) {
  const username = `roomwire-${connection.id.slice(0, 8)}`;
  const password = newToken();
  await tx
    .update(connections)
    .set({ inboundUsername: username, inboundPasswordHash: hashToken(password) })
    .where(eq(connections.id, connection.id));
  return { url: inboundUrl(runtime, connection), username, password };
}

export function resetInbound(caller: Caller, input: InConnection) {
  return changeConnection(caller, input, "administer", (tx, { connection, connector }) => {
    if (!connector.reservations?.push) throw new Refusal(`${connector.name} does not push its bookings.`);
    return issueInbound(caller, tx, connection);
  });
}
