import { statement } from "../contract/statement";
import type { Loss } from "../loss";

const LOSSES: Loss[] = Object.entries({
  "read-only-calendar": statement("apaleoLosses.readOnlyCalendar"),
  "no-calendar-sent": statement("apaleoLosses.noCalendarSent"),
  "slow-pushes": statement("apaleoLosses.slowPushes"),
  "untold-stays": statement("apaleoLosses.untoldStays"),
}).map(([code, text]) => ({ code, field: "set-up", text, effects: [] }));

export const losses = () => LOSSES;
