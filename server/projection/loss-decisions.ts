import { groupBy } from "es-toolkit";
import { inEnglish } from "@/domain/render-message";
import { type Loss, type LossDecision, undersells } from "@/server/channels/loss";
import type { connections } from "@/server/db/schema/connections";

interface Decided {
  connection: Pick<typeof connections.$inferSelect, "name" | "lossDecisions" | "closesUnaccepted">;
  losses: Loss[];
}

export function decisionOn({ connection }: Decided, loss: Loss): LossDecision | null {
  return (undersells(loss) && connection.lossDecisions[loss.code]) || null;
}

/** Whether the nights on which the loss would undersell are kept closed on the channel. */
export function keepsClosed(decided: Decided, loss: Loss): boolean {
  if (!undersells(loss) || loss.unavoidable) return false;
  const decision = decisionOn(decided, loss);
  return decision === null ? decided.connection.closesUnaccepted : decision === "close";
}

export function undecidedLosses(decided: Decided): Loss[] {
  return decided.losses.filter((loss) => undersells(loss) && decisionOn(decided, loss) === null);
}

/** Losses that read alike, as one for each kind of limit may, are one to a person. One that undersells leads its group. */
export function groupAlike(losses: Loss[]): { lead: Loss; alike: Loss[] }[] {
  return Object.values(groupBy(losses, ({ text }) => JSON.stringify(text("")))).flatMap((alike) => {
    const lead = alike.find(undersells) ?? alike[0];
    return lead ? { lead, alike } : [];
  });
}

/** Whether a night's sale bears on a departure that the channel cannot close, and that nobody has accepted. */
export function watchesDepartures(decided: Decided): boolean {
  return decided.losses.some(
    (loss) =>
      loss.field === "closedToDeparture" && undersells(loss) && decisionOn(decided, loss) !== "accept",
  );
}

/** The API's `text` completes a sentence that starts with the channel's name: "takes no maximum stay". */
export function textOf({ text }: Pick<Loss, "text">): string {
  return inEnglish(text("")).trim().replace(/\.$/, "");
}

/** A loss as pages and the API show it. */
export function describeLoss(decided: Decided, loss: Loss, channelName = decided.connection.name) {
  const { code, field, above, effects, remedy, unavoidable = false } = loss;
  return {
    ...{ code, field, above, effects, unavoidable },
    text: textOf(loss),
    textMessage: loss.text(channelName),
    remedy: remedy ? inEnglish(remedy.text) : null,
    remedyMessage: remedy?.text ?? null,
    remedyAt: remedy?.at ?? null,
    undersells: undersells(loss),
    decision: decisionOn(decided, loss),
    keptClosed: keepsClosed(decided, loss),
  };
}

export function describeLosses(decided: Decided) {
  return decided.losses.map((loss) => describeLoss(decided, loss));
}
