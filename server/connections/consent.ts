import { and, eq, gt } from "drizzle-orm";
import type { z } from "zod";
import { textInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { audit } from "@/server/access/audit";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { consentVisits } from "@/server/db/schema/consents";
import type { Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import { findConnection } from "@/server/store/connection-rows";
import { setSyncState } from "@/server/store/sync-state";
import { changeConnection, type InConnection, inConnection } from "./change-connection";
import { claimHotel } from "./claim-hotel";
import { start } from "./control-connection";
import { needsConsent, setGrant } from "./grant";
import { askChannel } from "./list-channels";

const VISIT_MINUTES = 15;

/** It is the same for every connection, since a channel must have it on record. */
const returnUrlOf = ({ url }: Runtime) => `${url}/api/consent`;

/** The verifier is worked out from the state with the installation's secret, so it need not be stored. */
const visitOf = (runtime: Runtime, state: string) => ({
  returnUrl: returnUrlOf(runtime),
  verifier: runtime.cipher.fingerprint(`consent ${state}`),
});

export function describeConsent(runtime: Runtime, setup: Setup) {
  if (!needsConsent(setup)) return null;
  return { given: setup.connection.grantId !== null, returnUrl: returnUrlOf(runtime) };
}

/** Gives the address of the channel's consent page. */
export async function beginConsent(caller: Caller, input: InConnection) {
  // All but its first part only tell the return route which page to open.
  const state = [newToken(), input.id, input.property].join(".");
  const url = await askChannel(caller, input, "connection.failedConsent", async (setup, link) =>
    needsConsent(setup)
      ? setup.connector.consent?.page({ ...visitOf(caller, state), state }, link)
      : undefined,
  );
  if (!url) throw new Refusal(msg("consent.notNeeded"), "conflict");
  await caller.db.insert(consentVisits).values({
    stateHash: hashToken(state),
    connectionId: input.id,
    userId: caller.user.id,
    expiresAt: new Date(caller.now().getTime() + VISIT_MINUTES * 60_000),
  });
  return { url };
}

/** Passes a returning browser on to its connection's page, which has the admin signed in and finishes. */
export function returnFromConsent({ url }: Runtime, request: Request): Response {
  const query = new URL(request.url).searchParams;
  const state = query.get("state") ?? "";
  const [, id, property] = /^[\w-]+\.([\da-f-]{36})\.(.+)$/i.exec(state) ?? [];
  if (!id || !property) return Response.redirect(`${url}/`, 303);
  const answer = new URLSearchParams({
    state,
    code: query.get("code") ?? "",
    error: query.get("error") ?? "",
  });
  return Response.redirect(`${url}/p/${encodeURIComponent(property)}/channels/${id}?${answer}`, 303);
}

export const finishConsentInput = inConnection.extend({
  state: textInput(500),
  /** Empty if the channel gave none, and `error` then says why. */
  code: textInput(2000),
  error: textInput(200).optional(),
});

export async function finishConsent(caller: Caller, input: z.output<typeof finishConsentInput>) {
  const { property } = await authorize(caller, input.property, "administer");
  const { id, name } = await findConnection(caller.db, property.id, input.id);
  const { state, code, error } = input;
  const { stateHash, connectionId, userId, expiresAt } = consentVisits;
  const isOwn = and(eq(stateHash, hashToken(state)), eq(connectionId, id), eq(userId, caller.user.id));
  const [visit] = await caller.db
    .delete(consentVisits)
    .where(and(isOwn, gt(expiresAt, caller.now())))
    .returning();
  if (!visit) throw new Refusal(msg("consent.expired", { minutes: VISIT_MINUTES }), "conflict");
  if (!code) {
    const isDeclined = !error || error === "access_denied";
    throw new Refusal(
      isDeclined ? msg("consent.declined", { name }) : msg("consent.failed", { name, error }),
    );
  }

  const { token, used } = await askChannel(
    caller,
    input,
    "connection.failedConsent",
    async (setup, link) => ({
      token: await setup.connector.consent?.redeem({ ...visitOf(caller, state), code }, link),
      used: setup.connection,
    }),
  );
  await changeConnection(caller, input, "administer", async (tx, setup) => {
    const { connection, connector } = setup;
    if (!token || !needsConsent(setup) || connection.endpoint !== used.endpoint)
      throw new Refusal(msg("consent.notNeeded"), "conflict");
    await setGrant(tx, id, caller.cipher.encrypt(token));
    await setSyncState(tx, id, { sendAfter: null, failures: 0 });
    await audit(tx, caller, "Connect on a channel's own page", {
      property: property.code,
      details: { subject: name },
    });
    if (connection.state === "inactive" || !connection.pausedBecause) return;
    await claimHotel(tx, connector, connection);
    await start(tx, setup, caller.now());
  });
}
