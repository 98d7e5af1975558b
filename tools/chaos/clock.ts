import { addDays, DAY_MS, type Night, startOfDay, todayIn } from "@/domain/night";
import type { Random } from "./random";
import type { Fault } from "./tally";

/** Santiago and the Azores change their clocks at midnight, and Lord Howe by half an hour. */
const ZONES = [
  "Europe/Lisbon",
  "America/New_York",
  "Australia/Sydney",
  "America/Santiago",
  "Atlantic/Azores",
  "Australia/Lord_Howe",
];
const HALF_HOUR_MS = 1_800_000;

/** The next instant at which the zone changes its clocks. */
function nextChange(timeZone: string, from: number): number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  const offsetAt = (time: number) => format.format(time).split(" ").at(-1);
  let time = from;
  for (const step of [DAY_MS, HALF_HOUR_MS]) while (offsetAt(time + step) === offsetAt(from)) time += step;
  return time + HALF_HOUR_MS;
}

/** Real time, plus the skips that the campaign makes. It starts on the eve of a daylight-saving change. */
export class Clock {
  readonly timezone: string;
  /** In order, the instants that the campaign is to live through. */
  readonly turns: { fault: Fault; at: number }[];
  offset: number;

  constructor(random: Random) {
    this.timezone = random.pick(ZONES);
    const change = nextChange(this.timezone, Date.UTC(2031, random.pick([0, 6])));
    this.offset = change - DAY_MS / 2 - Date.now();
    const midnight = (days: number) => Number(startOfDay(this.night(days), this.timezone));
    this.turns = [
      { fault: "midnight" as const, at: midnight(1) },
      { fault: "daylight-saving change" as const, at: change },
      { fault: "midnight" as const, at: midnight(2) },
    ].sort((a, b) => a.at - b.at);
  }

  readonly now = (): Date => new Date(this.time);

  get time(): number {
    return Date.now() + this.offset;
  }

  /** So many nights after tonight, at the hotel. */
  night(days: number): Night {
    return addDays(todayIn(this.timezone, this.now()), days);
  }
}
