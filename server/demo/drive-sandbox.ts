import { eq } from "drizzle-orm";
import { msg, verbatim } from "@/domain/message";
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
    throw error instanceof SandboxRefusal ? new Refusal(verbatim(error.message)) : error;
  }
}
