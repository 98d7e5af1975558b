import { and, eq, isNull, ne, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Connector } from "@/server/channels/connector";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Connection } from "@/server/store/connection-rows";

/** The first key of these advisory locks, which sets them apart from the others. */
const HOTEL_LOCKS = 3;

/**
 * Refuses to run a connection to a channel's hotel that another property is running, since the two would
 * overwrite each other's calendar and take each other's bookings. The other may be another customer's, so
 * the refusal says nothing about it.
 */
export async function claimHotel(
  tx: Database,
  connector: Connector,
  {
    propertyId,
    channel,
    hotelCode,
    endpoint,
  }: Pick<Connection, "propertyId" | "channel" | "hotelCode" | "endpoint">,
): Promise<void> {
  // Where no calendar is sent, the code may be a mere label, as with a site's name for iCal.
  if (!connector.calendar) return;
  await tx.execute(sql`select pg_advisory_xact_lock(${HOTEL_LOCKS}, hashtext(${`${channel} ${hotelCode}`}))`);
  const rivals = await tx.$count(
    connections,
    and(
      eq(connections.channel, channel),
      eq(connections.hotelCode, hotelCode),
      sql`${connections.endpoint} is not distinct from ${endpoint}`,
      ne(connections.propertyId, propertyId),
      ne(connections.state, "inactive"),
      // Otherwise anyone could keep a hotel out by connecting its code with a made-up password.
      isNull(connections.pausedBecause),
    ),
  );
  if (rivals > 0) throw new Refusal(faultAt("hotelCode", msg("connection.hotelTaken")), "conflict");
}
