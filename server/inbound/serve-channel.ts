import { eq } from "drizzle-orm";
import { idInput } from "@/domain/input";
import { type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { addressOf } from "@/server/access/address";
import type { Host, Inbound, InboundCall, Opened, Receipt, Served } from "@/server/channels/contract/inbound";
import type { Purpose } from "@/server/channels/contract/purpose";
import { logExchange } from "@/server/connections/log-exchange";
import { LONGEST_IN_PLACE } from "@/server/connections/reading/tasks";
import { textReader } from "@/server/connections/reading/text-reader";
import { connections } from "@/server/db/schema/connections";
import { connectorFor } from "@/server/projection/setup";
import { readBody } from "@/server/read-body";
import { eraseFromLog } from "@/server/reservations/privacy/erase-from-messages";
import type { Runtime } from "@/server/runtime";
import { matchesToken } from "@/server/secrets";
import type { Connection } from "@/server/store/connection-rows";
import { openHost } from "./host";
import { reviewSignIn } from "./review-sign-in";

const MAX_BODY_BYTES = 10 * 2 ** 20;

/** Answers a channel that calls us. `path` is what follows the connection's id in the address. */
export async function serveChannel(
  runtime: Runtime,
  connectionId: string,
  request: Request,
  path: string[] = [],
): Promise<Response> {
  const started = performance.now();
  const [connection] = idInput("connection").safeParse(connectionId).success
    ? await runtime.db.select().from(connections).where(eq(connections.id, connectionId))
    : [];
  const connector = connection && connectorFor(runtime, connection.channel);
  const inbound = connector?.inbound;
  const { method, headers } = request;
  if (!connection || !inbound || (!inbound.serve && method !== "POST"))
    throw new Refusal(msg("request.noInboundAddress"), "not-found");

  // Limited by the caller's address as well, or a stranger could use up the requests that the channel is
  // allowed.
  runtime.pace(`${connection.id} ${addressOf(headers)}`);
  const body = await readBody(request, MAX_BODY_BYTES);
  const inAddress = inbound.signIn === "address";
  // Until the sender is known, nothing but the start of the body is looked at.
  const start = inbound.open({ body: body.subarray(0, LONGEST_IN_PLACE), headers });
  const isLong = body.length > LONGEST_IN_PLACE;
  const given = inAddress ? { password: path[0] ?? "" } : start.login;
  const stranger = whyNotSignedIn(connection, inbound, given, isLong);
  // A request that does not even try to sign in, such as a link checker's, says nothing about the channel.
  if (given?.password) await reviewSignIn(runtime, connection, stranger ? "wrong" : "right");
  const reader = textReader(runtime, connection);
  // A property system's pushes count in their order and from their time of arrival, so none may wait for a thread.
  const openWhole = () =>
    connector.propertySystem ? inbound.open({ body, headers }).message : reader.openRequest(body, headers);
  const message = isLong && !stranger ? await openWhole() : start.message;
  const query = new URL(request.url).searchParams;
  const call = { method, path: inAddress ? path.slice(1) : path, query, headers, message };
  const erased: string[] = [];
  const failed = (kind: "unauthorized" | "unavailable", reason: Message) =>
    answered(inbound, message, { kind, reason }, runtime.now(), "Request");

  const { response, purpose, outcome, note, logAs } = stranger
    ? failed("unauthorized", stranger)
    : await openHost(runtime, connection, erased)
        .then((host) => (inbound.serve ? inbound.serve(call, host) : receive(inbound, call, host)))
        .catch((err) => {
          runtime.log.error({ err, connection: connection.id }, "A channel's request could not be served");
          return failed("unavailable", msg("answer.sendAgain"));
        });

  // The body of a request that did not sign in is not logged, since anyone could fill the log with it.
  const logged = {
    request: stranger ? "" : await reader.removeCards(logAs ?? message),
    reply: await readReply(response),
  };
  const durationMs = Math.round(performance.now() - started);
  const entry = { connectionId, purpose, outcome, note, ...logged, status: response.status, durationMs };
  await logExchange(runtime, { ...entry, direction: "in" })
    .then(() => eraseFromLog(runtime.db, connectionId, erased))
    .catch((err) => runtime.log.error({ err }, "A channel's request could not be logged"));
  return response;
}

function whyNotSignedIn(
  connection: Connection,
  { signIn }: Inbound<unknown>,
  login: Opened["login"],
  isLong: boolean,
) {
  const { inboundUsername, inboundPasswordHash } = connection;
  if (!login)
    return msg("answer.noSignIn", {
      signIn,
      read: isLong ? "start" : "whole",
      size: LONGEST_IN_PLACE / 1024,
    });
  const right =
    inboundPasswordHash !== null &&
    matchesToken(login.password, inboundPasswordHash) &&
    (signIn !== "password" || login.username === inboundUsername);
  return right ? null : msg("answer.wrongSignIn", { signIn });
}

/** Store, apply, and only then acknowledge. */
async function receive(inbound: Inbound<unknown>, { message }: InboundCall, host: Host<unknown>) {
  return answered(inbound, message, await host.receive(message), host.now(), "Reservation");
}

function answered(
  inbound: Inbound<unknown>,
  message: string,
  receipt: Receipt,
  now: Date,
  purpose: Purpose,
): Served {
  const response = inbound.answer(message, receipt, now);
  if (receipt.kind === "accepted") return { response, purpose, outcome: "ok" };
  return { response, purpose, outcome: "refused", note: receipt.reason };
}

function readReply(response: Response): Promise<string> {
  const { body } = response.clone();
  const gzipped = response.headers.get("content-encoding") === "gzip";
  return new Response(gzipped ? body?.pipeThrough(new DecompressionStream("gzip")) : body).text();
}
