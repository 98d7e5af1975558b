import { msg } from "@/domain/message";
import { statement } from "../contract/statement";
import type { Loss } from "../loss";

export const losses = (): Loss[] => [
  {
    code: "blocks-only",
    field: "price",
    text: statement("windsurferLosses.blocksOnly"),
    effects: [],
  },
  {
    code: "one-block-price",
    field: "set-up",
    text: statement("windsurferLosses.oneBlockPrice"),
    effects: [],
    remedy: { text: msg("windsurferLosses.splitBlock") },
  },
];
