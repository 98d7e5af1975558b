import type { Say } from "@/components/messages";
import { type Message, msg } from "@/domain/message";

/** The loss as a whole sentence or two, for wherever a cell or an offer is explained. */
export function sayLoss(
  { textMessage, keptClosed }: { textMessage: Message; keptClosed?: boolean },
  say: Say,
) {
  return say(keptClosed ? msg("losses.statementKeptClosed", { loss: textMessage }) : textMessage);
}
