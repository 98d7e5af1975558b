import type { Restrictions } from "./fields";
import { daysBetween, describeNight, type Night, nightsIn, rangeOfStay } from "./night";

export interface StayDates {
  checkIn: Night;
  checkOut: Night;
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Whether a night's advance limits let a guest book who arrives on it in `notice` days. */
export function allowsNotice({ minAdvanceDays, maxAdvanceDays }: Partial<Restrictions>, notice: number) {
  return notice >= (minAdvanceDays ?? 0) && notice <= (maxAdvanceDays ?? notice);
}

/**
 * The restrictions that rule a stay out. Arrival limits look at the first night, through limits at
 * every night, closed to departure at the check-out day, and advance limits at the property's today.
 */
export function brokenRules(on: (night: Night) => Restrictions, stay: StayDates, today: Night): string[] {
  const { checkIn, checkOut } = stay;
  const length = daysBetween(checkIn, checkOut);
  const notice = daysBetween(today, checkIn);
  const reasons: string[] = [];

  const { closedToArrival, minStayArrival, maxStayArrival, exactStay, minAdvanceDays, maxAdvanceDays } =
    on(checkIn);
  const forArrivals = (rule: string) => reasons.push(`${rule} for arrivals on ${describeNight(checkIn)}.`);
  if (closedToArrival) reasons.push(`Closed to arrival on ${describeNight(checkIn)}.`);
  if (minStayArrival && length < minStayArrival)
    forArrivals(`Minimum stay is ${countOf(minStayArrival, "night")}`);
  if (maxStayArrival && length > maxStayArrival)
    forArrivals(`Maximum stay is ${countOf(maxStayArrival, "night")}`);
  if (exactStay && length !== exactStay)
    forArrivals(`The stay must be exactly ${countOf(exactStay, "night")}`);
  if (minAdvanceDays && notice < minAdvanceDays)
    forArrivals(`Booking ends ${countOf(minAdvanceDays, "day")} ahead`);
  if (maxAdvanceDays !== null && notice > maxAdvanceDays) {
    forArrivals(`Booking opens ${countOf(maxAdvanceDays, "day")} ahead`);
  }

  const nights = nightsIn(rangeOfStay(stay)).map((night) => ({ night, rules: on(night) }));
  const closed = nights.find(({ rules }) => rules.closed);
  const short = nights.find(({ rules }) => rules.minStayThrough && length < rules.minStayThrough);
  const long = nights.find(({ rules }) => rules.maxStayThrough && length > rules.maxStayThrough);
  const through = (bound: string, limit: number, night: Night) =>
    reasons.push(
      `${bound} stay is ${countOf(limit, "night")} for stays that include ${describeNight(night)}.`,
    );
  if (closed) reasons.push(`Closed on ${describeNight(closed.night)}.`);
  if (short?.rules.minStayThrough) through("Minimum", short.rules.minStayThrough, short.night);
  if (long?.rules.maxStayThrough) through("Maximum", long.rules.maxStayThrough, long.night);

  if (on(checkOut).closedToDeparture) reasons.push(`Closed to departure on ${describeNight(checkOut)}.`);
  return reasons;
}
