import { useQuery } from "@tanstack/react-query";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";

export type Problem = RouterOutputs["problems"]["list"]["items"][number];

export function useProblems() {
  return useQuery(useTRPC().problems.list.queryOptions({ property: useProperty().code }));
}
