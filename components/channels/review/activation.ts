import type { RouterOutputs } from "@/server/routers/app-router";

export type Review = RouterOutputs["connections"]["review"];
