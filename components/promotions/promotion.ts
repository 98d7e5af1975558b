import type { RouterOutputs } from "../trpc";

export type Promotion = RouterOutputs["promotions"]["list"]["items"][number];
