import { eq } from "drizzle-orm";
import { z } from "zod";
import { textInput } from "@/domain/input";
import { type Message, msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { LOSS_DECISIONS, undersells } from "@/server/channels/loss";
import { type Database, inSnapshot } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { findSetup } from "@/server/projection/load-setup";
import {
  decisionOn,
  describeLoss,
  groupAlike,
  keepsClosed,
  undecidedLosses,
} from "@/server/projection/loss-decisions";
import { findClosures } from "@/server/projection/losses/closures";
import { exampleOf, isIdle } from "@/server/projection/losses/examples";
import { loadWindow, reviewLosses } from "@/server/projection/losses/review-losses";
import { sentNights } from "@/server/projection/losses/sent-nights";
import type { Setup } from "@/server/projection/setup";
import { flatMapInTurns } from "@/server/projection/share-time";
import { loadCatalog } from "@/server/store/load-catalog";
import { markConnection } from "@/server/store/mark-dirty";
import { checkVersion, versionInput, versionOf } from "@/server/version";
import { changeConnection, type InConnection, inConnection } from "./change-connection";

/** What the channel cannot show, each with a case from the hotel's own calendar, and what is closed there for it. */
export async function listLosses(caller: Caller, input: InConnection) {
  const { property } = await authorize(caller, input.property, "view");
  const { setup, calendar } = await inSnapshot(caller.db, async (tx) => {
    const setup = await findSetup(caller, tx, await loadCatalog(tx, property.id), input.id);
    return { setup, calendar: await loadWindow(tx, setup) };
  });
  const sent = sentNights(setup, calendar);
  const closures = findClosures(setup, sent);
  const sources = { setup, calendar, sent, isClosed: closures.isClosed };
  const items = await flatMapInTurns(groupAlike(setup.losses), ({ lead, alike }) => {
    const example = alike.reduce<Message | null>((found, loss) => found ?? exampleOf(sources, loss), null);
    const described = describeLoss(setup, lead, setup.connector.name);
    const isShared = alike.filter(undersells).every((loss) => decisionOn(setup, loss) === described.decision);
    return [
      {
        ...described,
        decision: isShared ? described.decision : null,
        version: versionOf(decisionOn(setup, lead)),
        keptClosed: alike.some((loss) => keepsClosed(setup, loss)),
        example: example && inEnglish(example),
        exampleMessage: example,
        idle: !example && alike.every((loss) => isIdle(sources, loss)),
        ...closures.extentOf(alike),
      },
    ];
  });
  return { items, closed: closures.describe() };
}

export const decideLossInput = inConnection.extend({
  code: textInput(500),
  decision: z.enum(LOSS_DECISIONS),
  version: versionInput,
});

/** Accepts a loss and those that read alike, or has the nights that it would undersell kept closed on the channel. */
export function decideLoss(caller: Caller, input: z.output<typeof decideLossInput>): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    const { connection, losses, window } = setup;
    const loss = losses.find(({ code }) => code === input.code);
    if (!loss || !undersells(loss))
      throw new Refusal(
        faultAt("code", msg("connection.noLoss", { connection: connection.name, code: input.code })),
        "not-found",
      );
    checkVersion(input.version, versionOf(decisionOn(setup, loss)));
    if (loss.unavoidable && input.decision === "close")
      throw new Refusal(
        faultAt("decision", msg("connection.unavoidableLoss", { loss: loss.text(connection.name) })),
      );

    const alike = groupAlike(losses).find((group) => group.alike.includes(loss))?.alike ?? [];
    const decided = alike.filter(undersells).map(({ code }) => [code, input.decision] as const);
    const lossDecisions = { ...connection.lossDecisions, ...Object.fromEntries(decided) };
    await tx.update(connections).set({ lossDecisions }).where(eq(connections.id, connection.id));
    if (connection.state === "inactive") return;
    await markConnection(tx, connection.id, [{ ...window, bulk: input.decision === "accept" }]);
    await reviewLosses(tx, { ...setup, connection: { ...connection, lossDecisions } }, caller.now());
  });
}

/** From here on the connection sells nothing through a loss that an admin has not accepted. */
export async function closeUnaccepted(tx: Database, setup: Setup): Promise<void> {
  const { connection, window } = setup;
  const waiting = undecidedLosses(setup).find(({ unavoidable }) => unavoidable);
  if (waiting)
    throw new Refusal(msg("connection.acceptFirst", { loss: waiting.text(connection.name) }), "conflict");
  // Its open losses are found again, since their problem says whether they close.
  await tx
    .update(connections)
    .set({ closesUnaccepted: true, openLosses: [] })
    .where(eq(connections.id, connection.id));
  if (connection.state !== "inactive") await markConnection(tx, connection.id, [{ ...window, bulk: true }]);
}
