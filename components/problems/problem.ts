import { useQuery } from "@tanstack/react-query";
import type { ProblemKind } from "@/domain/problem";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";

export type Problem = RouterOutputs["problems"]["list"]["items"][number];

export const PROBLEM_TITLES: Record<ProblemKind, string> = {
  overbooking: "Overbooking",
  "unmapped-booking": "Booking for an unmapped room or rate",
  "unreadable-message": "Unreadable message",
  "refused-update": "Update refused",
  "paused-connection": "Channel paused",
  "silent-connection": "Channel not answering",
  "bookings-not-listed": "Earlier bookings not loaded",
  "unconfirmed-booking": "Booking may have changed",
  "prices-running-out": "Prices running out",
  "unapplied-push": "Update from the property system not taken",
  "channel-notice": "Reported by a channel",
  "unaccepted-loss": "A channel cannot show all of your calendar",
  "corrected-prices": "Prices corrected on a channel",
  "failing-webhook": "Webhook not answering",
  "block-cut-off": "Group block past its cut-off",
};

export function useProblems() {
  return useQuery(useTRPC().problems.list.queryOptions({ property: useProperty().code }));
}
