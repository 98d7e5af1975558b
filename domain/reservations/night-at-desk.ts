import { addDays, type Night, todayIn } from "../night";
import { timeOfDayIn } from "../wall-clock";

const MORNING = "06:00";

/** The night that a guest who walks in now would sleep: until the morning, the one that began yesterday. */
export function nightAtDesk(timeZone: string, now: Date): Night {
  return addDays(todayIn(timeZone, now), timeOfDayIn(timeZone, now) < MORNING ? -1 : 0);
}
