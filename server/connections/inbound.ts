import { eq } from "drizzle-orm";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { inboundUrlOf, type Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import { markConnection } from "@/server/store/mark-dirty";
import { changeConnection, type InConnection } from "./change-connection";
import { describeLabel } from "./describe-form";

/** The sign-in with which a channel calls us. Unless it is part of the address, it is shown this once. */
export async function issueInbound(runtime: Runtime, tx: Database, { connection, connector }: Setup) {
  const username = `roomwire-${connection.id.slice(0, 8)}`;
  const password = newToken();
  const inboundSecret = connector.inbound?.signIn === "address" ? runtime.cipher.encrypt(password) : null;
  await tx
    .update(connections)
    .set({ inboundUsername: username, inboundPasswordHash: hashToken(password), inboundSecret })
    .where(eq(connections.id, connection.id));
  return { url: inboundUrlOf(runtime, { ...connection, inboundSecret }), username, password };
}

export function resetInbound(caller: Caller, input: InConnection) {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    const { connection, connector, window } = setup;
    if (!connector.inbound) throw new Refusal(msg("connection.noInbound", { connector: connector.name }));
    // A document may tell the channel our address.
    if (connector.deliveries?.documents && connection.state !== "inactive")
      await markConnection(tx, connection.id, [{ from: window.from, to: window.from, bulk: true }]);
    return issueInbound(caller, tx, setup);
  });
}

export function describeInbound({ connection, connector: { inbound }, terms }: Setup) {
  if (!inbound || !terms.inboundUrl || !connection.inboundUsername) return null;
  const addresses = (inbound.addresses?.(terms) ?? []).map(describeLabel);
  return { url: terms.inboundUrl, username: connection.inboundUsername, signIn: inbound.signIn, addresses };
}
