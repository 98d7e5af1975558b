import type { Message } from "@/domain/message";
import type { Say } from "../../messages";
import { toast } from "../../ui/toast";

/** After an undo that left part of its change in place. */
export function tellOfPastNights(warnings: (Message & { kind: string })[], say: Say): void {
  const kept = warnings.find(({ kind }) => kind === "past-nights");
  if (kept) toast(say(kept));
}
