import { eq } from "drizzle-orm";
import { z } from "zod";
import { textInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { nightsIn } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { LOSS_DECISIONS, undersells } from "@/server/channels/loss";
import { type Database, inSnapshot } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { findSetup } from "@/server/projection/load-setup";
import { describeLoss, undecidedLosses } from "@/server/projection/loss-decisions";
import { exampleOf } from "@/server/projection/losses/examples";
import { loadWindow, reviewLosses } from "@/server/projection/losses/review-losses";
import { ratesOnSale, sentNights, undersoldNights } from "@/server/projection/losses/sent-nights";
import type { Setup } from "@/server/projection/setup";
import { flatMapInTurns } from "@/server/projection/share-time";
import { loadCatalog } from "@/server/store/load-catalog";
import { markConnection } from "@/server/store/mark-dirty";
import { changeConnection, type InConnection, inConnection } from "./change-connection";

/** What the channel cannot show, each with a case from the hotel's own calendar. */
export async function listLosses(caller: Caller, input: InConnection) {
  const { property } = await authorize(caller, input.property, "view");
  const { setup, calendar } = await inSnapshot(caller.db, async (tx) => {
    const setup = await findSetup(caller, tx, await loadCatalog(tx, property.id), input.id);
    return { setup, calendar: await loadWindow(tx, setup) };
  });
  const [nights, sent] = [nightsIn(setup.window), sentNights(setup, calendar)];
  const items = await flatMapInTurns(setup.losses, (loss) => {
    const routes = undersells(loss) && !loss.unavoidable ? ratesOnSale(setup) : [];
    const undersold = routes.flatMap((route) => nights.filter(undersoldNights(setup, loss, sent(route))));
    return [
      {
        ...describeLoss(setup, loss, setup.connector.name),
        example: exampleOf(setup, calendar, loss, sent),
        nights: new Set(undersold).size,
      },
    ];
  });
  return { items };
}

export const decideLossInput = inConnection.extend({
  code: textInput(500),
  decision: z.enum(LOSS_DECISIONS),
});

/** Accepts one loss, or has the nights that it would undersell kept closed on the channel. */
export function decideLoss(caller: Caller, input: z.output<typeof decideLossInput>): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    const { connection, losses, window } = setup;
    const loss = losses.find(({ code }) => code === input.code);
    if (!loss || !undersells(loss))
      throw new Refusal(
        faultAt("code", msg("connection.noLoss", { connection: connection.name, code: input.code })),
        "not-found",
      );
    if (loss.unavoidable && input.decision === "close")
      throw new Refusal(
        faultAt("decision", msg("connection.unavoidableLoss", { loss: loss.text(connection.name) })),
      );

    const lossDecisions = { ...connection.lossDecisions, [input.code]: input.decision };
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
