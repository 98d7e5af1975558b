import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { serialInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { describeWords } from "@/domain/render-message";
import type { Permission } from "@/domain/roles";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { connections } from "@/server/db/schema/connections";
import { inboundMessages } from "@/server/db/schema/reservations";
import { applyMessage } from "./apply-message";

export const inMessage = inProperty.extend({ id: serialInput });

async function findMessage(caller: Caller, input: z.output<typeof inMessage>, permission: Permission) {
  const { property } = await authorize(caller, input.property, permission);
  const { id, body, state, fault, faultMessage, receivedAt } = inboundMessages;
  const [message] = await caller.db
    .select({ id, connection: connections.name, body, state, fault, faultMessage, receivedAt })
    .from(inboundMessages)
    .innerJoin(connections, eq(connections.id, inboundMessages.connectionId))
    .where(and(eq(id, input.id), eq(connections.propertyId, property.id)));
  if (!message) throw new Refusal(msg("booking.noMessage", { id: input.id }), "not-found");
  return { ...message, ...describeWords("fault", message.faultMessage ?? message.fault) };
}

/** A channel's message as it came, minus card data. */
export function getMessage(caller: Caller, input: z.output<typeof inMessage>) {
  return findMessage(caller, input, "see-guests");
}

/** Reads a stored message again. It keeps its place in the order of receipt. */
export async function replayMessage(caller: Caller, input: z.output<typeof inMessage>) {
  const { id } = await findMessage(caller, input, "manage-reservations");
  const { reservations, fault } = await applyMessage(caller, id, { occasion: "asked" });
  return { reservations, ...describeWords("fault", fault) };
}
