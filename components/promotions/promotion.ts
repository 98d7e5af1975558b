import type { RouterOutputs } from "@/server/routers/app-router";

export type Promotion = RouterOutputs["promotions"]["list"]["items"][number];
