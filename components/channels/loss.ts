import { useQuery } from "@tanstack/react-query";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useTRPC } from "../trpc";
import { useConnection } from "./connection";

export type Loss = RouterOutputs["connections"]["losses"]["items"][number];

export function useLosses() {
  return useQuery(useTRPC().connections.losses.queryOptions(useConnection().target));
}
