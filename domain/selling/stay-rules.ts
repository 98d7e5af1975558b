import type { Restrictions } from "../fields";
import { type Message, msg, nightParam } from "../message";
import { daysBetween, type Night, nightsIn, rangeOfStay } from "../night";

export interface StayDates {
  checkIn: Night;
  checkOut: Night;
}

/** Whether a night's advance limits let a guest book who arrives on it in `notice` days. */
export function allowsNotice({ minAdvanceDays, maxAdvanceDays }: Partial<Restrictions>, notice: number) {
  return notice >= (minAdvanceDays ?? 0) && notice <= (maxAdvanceDays ?? notice);
}

/**
 * The restrictions that rule a stay out. Arrival limits look at the first night, through limits at
 * every night, closed to departure at the check-out day, and advance limits at the property's today.
 */
export function brokenRules(on: (night: Night) => Restrictions, stay: StayDates, today: Night): Message[] {
  const { checkIn, checkOut } = stay;
  const length = daysBetween(checkIn, checkOut);
  const notice = daysBetween(today, checkIn);
  const reasons: Message[] = [];

  const { closedToArrival, minStayArrival, maxStayArrival, exactStay, minAdvanceDays, maxAdvanceDays } =
    on(checkIn);
  const night = nightParam(checkIn);
  if (closedToArrival) reasons.push(msg("reason.closedToArrival", { night }));
  if (minStayArrival && length < minStayArrival)
    reasons.push(msg("reason.minStayArrival", { nights: minStayArrival, night }));
  if (maxStayArrival && length > maxStayArrival)
    reasons.push(msg("reason.maxStayArrival", { nights: maxStayArrival, night }));
  if (exactStay && length !== exactStay) reasons.push(msg("reason.exactStay", { nights: exactStay, night }));
  if (minAdvanceDays && notice < minAdvanceDays)
    reasons.push(msg("reason.minAdvanceDays", { days: minAdvanceDays, night }));
  if (maxAdvanceDays !== null && notice > maxAdvanceDays)
    reasons.push(msg("reason.maxAdvanceDays", { days: maxAdvanceDays, night }));

  const nights = nightsIn(rangeOfStay(stay)).map((night) => ({ night, rules: on(night) }));
  const closed = nights.find(({ rules }) => rules.closed);
  const short = nights.find(({ rules }) => rules.minStayThrough && length < rules.minStayThrough);
  const long = nights.find(({ rules }) => rules.maxStayThrough && length > rules.maxStayThrough);
  if (closed) reasons.push(msg("reason.closed", { night: nightParam(closed.night) }));
  if (short?.rules.minStayThrough)
    reasons.push(
      msg("reason.minStayThrough", { nights: short.rules.minStayThrough, night: nightParam(short.night) }),
    );
  if (long?.rules.maxStayThrough)
    reasons.push(
      msg("reason.maxStayThrough", { nights: long.rules.maxStayThrough, night: nightParam(long.night) }),
    );

  if (on(checkOut).closedToDeparture)
    reasons.push(msg("reason.closedToDeparture", { night: nightParam(checkOut) }));
  return reasons;
}
