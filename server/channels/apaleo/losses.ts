import type { Loss } from "../loss";

const LOSSES: Loss[] = Object.entries({
  "read-only-calendar":
    "sets the counts, prices and restrictions of the mapped rooms and rates, which become read-only here",
  "no-calendar-sent":
    "is sent no calendar, so closing a room, holding a group block or closing this connection stops no sale made there",
  "slow-pushes": "sends its changes every five minutes, so a room sold there stays on sale here until then",
  "untold-stays": "is not told of stays in unmapped rooms, nor of cards",
}).map(([code, text]) => ({ code, field: "set-up", text, effects: [] }));

export const losses = () => LOSSES;
