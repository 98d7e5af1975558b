import { eq } from "drizzle-orm";
import { asMessage, listParam, type Message, msg, nightParam } from "@/domain/message";
import { isNight } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Permission } from "@/domain/roles";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { InConnection } from "@/server/connections/change-connection";
import { connections } from "@/server/db/schema/connections";
import { type SandboxClient, SandboxRefusal, sandboxClient } from "@/server/sandbox/client";
import { findConnection } from "@/server/store/connection-rows";

function sandboxOf({ sandboxUrl }: Caller): SandboxClient {
  if (!sandboxUrl) throw new Refusal(msg("request.demoOnly"), "not-found");
  return sandboxClient(sandboxUrl);
}

/** A sandbox words its own reasons, as a channel does, and writes dates as its protocol does. A person reads them as any other. */
export function sandboxWords(text: string): Message {
  const parts = text.split(/(\d{4}-\d{2}-\d{2})/).map((part) => (isNight(part) ? nightParam(part) : part));
  return asMessage(listParam(parts, "nothing"));
}

/** The sandbox hotels that the property is connected to, each with its connection's id. */
export async function listSandboxHotels(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const [hotels, own] = await Promise.all([
    sandboxOf(caller).listHotels(),
    caller.db
      .select()
      .from(connections)
      .where(eq(connections.propertyId, property.id))
      .orderBy(connections.position),
  ]);
  return own.flatMap(({ id, name, channel, hotelCode }) =>
    hotels
      .filter((hotel) => hotel.channel === channel && hotel.hotelCode === hotelCode)
      .map((hotel) => ({ ...hotel, id, connectionName: name })),
  );
}

/** Acts on the channel's side of one connection, as a guest or the channel itself would. */
export async function driveSandbox<T>(
  caller: Caller,
  input: InConnection,
  permission: Permission,
  act: (sandbox: SandboxClient, channel: string, hotelCode: string) => Promise<T>,
): Promise<T> {
  const { property } = await authorize(caller, input.property, permission);
  const { channel, hotelCode } = await findConnection(caller.db, property.id, input.id);
  try {
    return await act(sandboxOf(caller), channel, hotelCode);
  } catch (error) {
    throw error instanceof SandboxRefusal ? new Refusal(sandboxWords(error.message)) : error;
  }
}
