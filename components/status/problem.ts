import { useQuery } from "@tanstack/react-query";
import { useProperty } from "@/components/property";
import { useTRPC } from "@/components/trpc";
import type { RouterOutputs } from "@/server/routers/app-router";

export type Problem = RouterOutputs["problems"]["list"]["items"][number];

export function useProblems() {
  return useQuery(useTRPC().problems.list.queryOptions({ property: useProperty().code }));
}
