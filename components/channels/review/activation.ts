import type { RouterOutputs } from "../../trpc";

export type Review = RouterOutputs["connections"]["review"];
