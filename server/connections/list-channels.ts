import { Refusal } from "@/domain/refusal";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { callChannel } from "@/server/sync/link";
import { connectorFor } from "@/server/sync/setup";
import { findConnection, type InConnection } from "./find-connection";

/** The channels that can be connected, with the forms that their connectors describe. */
export function listChannels({ connectors }: Caller) {
  return connectors.map(
    ({ id, name, credentials, settings, needsEndpoint, listRoomRates, reservations }) => ({
      id,
      name,
      credentials: credentials.form,
      settings: settings.form,
      needsEndpoint,
      listsRoomRates: listRoomRates !== undefined,
      pushesBookings: reservations?.push !== undefined,
    }),
  );
}

/** Asks the channel for its rooms and rates, which also tries the credentials. */
export async function listChannelRoomRates(caller: Caller, input: InConnection) {
  const { property } = await authorize(caller, input.property, "administer");
  const connection = await findConnection(caller.db, property.id, input.id);
  const connector = connectorFor(caller, connection.channel);
  const { result, log } = await callChannel(caller, { connection, property }, async (link) =>
    connector.listRoomRates?.(link),
  );
  await log();
  if (result instanceof ChannelFailure)
    throw new Refusal(`${connection.name} did not list its rooms. ${result.message}`, "conflict");
  if (!result) throw new Refusal(`${connector.name} does not list its rooms: type their codes.`);
  return { items: result };
}
