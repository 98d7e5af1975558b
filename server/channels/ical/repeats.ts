import ICAL from "ical.js";
import { msg } from "@/domain/message";
import { addDays, type Night } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { StayDates } from "@/domain/selling/stay-rules";
import { datesOf, nightOf, type Span, spanOf, startOf, valuesOf } from "./event-times";

/** How many nights ahead a rule is followed. */
export const HORIZON = 730;
const MAX_TIMES = 400;
const MAX_TIMES_IN_ALL = 2000;
/** A step is one date that a rule considers. A daily rule takes this many in 27 years. */
const MAX_STEPS = 10_000;
const MAX_STEPS_IN_ALL = 20_000;
/** The library walks through an interval day by day. */
const MAX_INTERVAL = 366;
const STEPS_IN_A_YEAR = 50;

export const repeats = (event: ICAL.Component) => event.hasProperty("rrule") || event.hasProperty("rdate");

/** The library searches for a rule's next date without end, so its search reports each step to `spend`. */
function iterate(rule: ICAL.Recur, dtstart: ICAL.Time, spend: (steps: number) => void) {
  if (!["DAILY", "WEEKLY", "MONTHLY", "YEARLY"].includes(rule.freq))
    throw new Refusal(msg("reading.repeatFrequency"));
  if (rule.interval > MAX_INTERVAL) throw new Refusal(msg("reading.repeatInterval", { most: MAX_INTERVAL }));
  class Counted extends ICAL.RecurIterator {
    override check_contracting_rules() {
      spend(1);
      return super.check_contracting_rules();
    }
    override expand_year_days(year: number) {
      spend(STEPS_IN_A_YEAR);
      return super.expand_year_days(year);
    }
  }
  return new Counted({ rule, dtstart });
}

/** Works out the times of one calendar's repeating events, which share its limits. */
export class Repeats {
  private steps = 0;
  private times = 0;

  /** Without `today`, a rule is followed from its own start. */
  constructor(
    private readonly timezone: string,
    private readonly today?: Night,
  ) {}

  /** The nights on which the event's EXDATEs would have started. */
  excluded(event: ICAL.Component): Set<Night> {
    return new Set(valuesOf(event, "exdate").map((value) => nightOf(startOf(value), this.timezone)));
  }

  /**
   * The event's first time, and those from its rules and dates that are not over. `shiftedDays` is the
   * most by which any is moved later. A `Refusal` says why a rule cannot be followed.
   */
  stays(event: ICAL.Component, shiftedDays: number): StayDates[] {
    const first = spanOf(event);
    const dates = (span: Span) => datesOf(span, (time) => nightOf(time, this.timezone));
    // Within one zone the clock times stay as they are, also across a change to summer time.
    const sameZone = first.start.zone === first.end.zone;
    const length = sameZone ? first.end.subtractDate(first.start) : first.end.subtractDateTz(first.start);
    const from = (start: ICAL.Time): Span => {
      const end = start.clone();
      end.addDuration(length);
      return { start, end };
    };

    const own = dates(first);
    const today = this.today ?? own.checkIn;
    const [earliest, last] = [addDays(today, -shiftedDays), addDays(today, HORIZON)];
    const stays = new Map([[own.checkIn, own]]);
    const add = (stay: StayDates) => {
      if (stay.checkOut < earliest || stay.checkOut <= (stays.get(stay.checkIn)?.checkOut ?? "")) return;
      if (stays.set(stay.checkIn, stay).size > MAX_TIMES)
        throw new Refusal(msg("reading.repeatTooOften", { most: MAX_TIMES }));
    };
    for (const value of valuesOf(event, "rdate"))
      add(dates(value instanceof ICAL.Period ? { start: value.start, end: value.getEnd() } : from(value)));

    const mostSteps = Math.min(this.steps + MAX_STEPS, MAX_STEPS_IN_ALL);
    const spend = (steps: number) => {
      this.steps += steps;
      if (this.steps > mostSteps) throw new Refusal(msg("reading.repeatTooSlow"));
    };
    for (const property of event.getAllProperties("rrule")) {
      const rule = property.getFirstValue();
      if (!(rule instanceof ICAL.Recur)) throw new Refusal(msg("reading.repeatInvalid"));
      const iterator = iterate(rule, first.start, spend);
      for (let start = iterator.next(); start; start = iterator.next()) {
        const stay = dates(from(start));
        if (stay.checkIn >= last) break;
        add(stay);
      }
    }
    if (this.times + stays.size > MAX_TIMES_IN_ALL)
      throw new Refusal(msg("reading.repeatTooMany", { most: MAX_TIMES_IN_ALL }));
    this.times += stays.size;
    return [...stays.values()];
  }
}
