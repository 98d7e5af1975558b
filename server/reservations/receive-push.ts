import { eq } from "drizzle-orm";
import { idInput } from "@/domain/input";
import { Refusal } from "@/domain/refusal";
import { removeCards } from "@/server/channels/cards";
import type { Receipt } from "@/server/channels/connector";
import { connections } from "@/server/db/schema/connections";
import { readBody } from "@/server/read-body";
import type { Runtime } from "@/server/runtime";
import { matchesToken } from "@/server/secrets";
import { logExchange } from "@/server/sync/link";
import { type Connection, connectorFor } from "@/server/sync/setup";
import { type Applied, applyMessage, storeMessage } from "./apply-message";
import { eraseFromLog } from "./erase-from-messages";

const MAX_PUSH_BYTES = 10 * 2 ** 20;

type Accepted = Receipt & Partial<Pick<Applied, "erased">>;

/** Takes a booking that a channel pushes to us: store, apply, and only then acknowledge. */
export async function receivePush(
  runtime: Runtime,
  connectionId: string,
  request: Request,
): Promise<Response> {
  const started = performance.now();
  const [connection] = idInput("connection").safeParse(connectionId).success
    ? await runtime.db.select().from(connections).where(eq(connections.id, connectionId))
    : [];
  const push = connection && connectorFor(runtime, connection.channel).reservations?.push;
  if (!connection || !push) throw new Refusal("No connection takes bookings at this address.", "not-found");

  const { login, message } = push.open({
    body: await readBody(request, MAX_PUSH_BYTES),
    headers: request.headers,
  });
  const signedIn =
    login !== null &&
    connection.inboundPasswordHash !== null &&
    matchesToken(login.password, connection.inboundPasswordHash) &&
    login.username === connection.inboundUsername;
  const receipt: Accepted = signedIn
    ? await accept(runtime, connection, message)
    : {
        kind: "unauthorized",
        reason: login ? "The username or password is wrong." : "The message holds no username and password.",
      };

  const response = push.answer(message, receipt, runtime.now());
  await logExchange(runtime, {
    connectionId,
    direction: "in",
    purpose: "Reservation",
    // A stranger's text is not worth the room.
    request: signedIn ? removeCards(message) : "",
    status: response.status,
    reply: await response.clone().text(),
    outcome: receipt.kind === "accepted" ? "ok" : "refused",
    note: receipt.kind === "accepted" ? null : receipt.reason,
    durationMs: Math.round(performance.now() - started),
  })
    .then(() => eraseFromLog(runtime.db, connectionId, receipt.erased ?? []))
    .catch((err) => runtime.log.error({ err }, "A pushed message could not be logged"));
  return response;
}

async function accept(runtime: Runtime, connection: Connection, message: string): Promise<Accepted> {
  try {
    const id = await storeMessage(runtime.db, connection.id, message, runtime.now());
    const { reservations, fault, wrongHotel, erased } = await applyMessage(runtime, id);
    if (fault) return { kind: wrongHotel ? "unknown-hotel" : "unreadable", reason: fault, erased };
    return { kind: "accepted", reservations, erased };
  } catch (err) {
    runtime.log.error({ err, connection: connection.id }, "A pushed booking could not be applied");
    return { kind: "unavailable", reason: "Roomwire could not store the booking just now. Send it again." };
  }
}
