import type { Say } from "@/components/messages";
import { msg } from "@/domain/message";

/** The loss as a whole sentence or two, for wherever a cell or an offer is explained. */
export function sayLoss(
  channelName: string,
  { text, keptClosed }: { text: string; keptClosed?: boolean },
  say: Say,
) {
  return say(msg(keptClosed ? "losses.statementKeptClosed" : "losses.statement", { channelName, text }));
}
