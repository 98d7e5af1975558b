import { and, eq, isNull, lte, or } from "drizzle-orm";
import { msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { RenewGrant } from "@/server/channels/contract/link";
import { type Database, only } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { channelGrants } from "@/server/db/schema/consents";
import type { Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";

export const needsConsent = ({ connector, terms }: Setup) =>
  connector.consent?.isNeeded(terms.settings) === true;

/** Replaces a connection's grant. Null leaves it with none. */
export async function setGrant(tx: Database, connectionId: string, sealedToken: string | null) {
  await tx.delete(channelGrants).where(eq(channelGrants.connectionId, connectionId));
  const grant = sealedToken
    ? only(await tx.insert(channelGrants).values({ connectionId, refreshToken: sealedToken }).returning())
    : null;
  await tx
    .update(connections)
    .set({ grantId: grant?.id ?? null })
    .where(eq(connections.id, connectionId));
}

/**
 * A channel may take each refresh token only once, and end the grant if it sees one twice. So the token is lent
 * to one caller at a time, across processes, and its successor is committed before anything else happens.
 */
export function grantRenewal(
  { pool, cipher, now }: Runtime,
  { connection: { grantId }, connector }: Setup,
  hide: (secret: string) => void,
): RenewGrant {
  return async (use) => {
    const channel = connector.name;
    if (!grantId) throw new ChannelFailure("unauthorized", msg("consent.notGiven", { channel }));
    const { id, renewingUntil } = channelGrants;
    // Longer than the request can take, so it runs out only if its process has died.
    const until = new Date(now().getTime() + 2 * connector.limits.timeoutMs);
    const [grant] = await pool
      .update(channelGrants)
      .set({ renewingUntil: until })
      .where(and(eq(id, grantId), or(isNull(renewingUntil), lte(renewingUntil, now()))))
      .returning();
    if (!grant) throw new ChannelFailure("retry", msg("consent.renewing", { channel }));

    try {
      const token = cipher.decrypt(grant.refreshToken);
      if (token === null) throw new ChannelFailure("retry", msg("connection.otherSecret"));
      hide(token);
      const renewed = await use(token);
      if (renewed.refreshToken)
        await pool
          .update(channelGrants)
          .set({ refreshToken: cipher.encrypt(renewed.refreshToken) })
          .where(eq(id, grantId));
      return renewed;
    } finally {
      await pool
        .update(channelGrants)
        .set({ renewingUntil: null })
        .where(and(eq(id, grantId), eq(renewingUntil, until)));
    }
  };
}
