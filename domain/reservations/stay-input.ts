import { z } from "zod";
import { MAX_CHILD_AGE } from "../catalog";
import { countInput, moneyInput, nightInput, referenceInput } from "../input";
import { msg, nightParam } from "../message";
import { daysBetween } from "../night";
import { Refusal } from "../refusal";
import type { StayDates } from "../selling/stay-rules";
import { quoted, tidy } from "../typed/text";
import { MAX_STAY_NIGHTS } from "./revision";

export const MAX_PARTY = 99;

export const stayRequestFields = {
  checkIn: nightInput,
  checkOut: nightInput,
  adults: countInput(1, MAX_PARTY),
  childAges: z.array(countInput(0, MAX_CHILD_AGE)).max(MAX_PARTY).default([]),
};

export const stayInput = z.strictObject({
  roomType: referenceInput,
  /** Only a stay that was imported without one may go on without. */
  ratePlan: referenceInput.nullable(),
  ...stayRequestFields,
  /** In place of the calendar's. It takes an override. */
  nightlyPrice: moneyInput.optional(),
});
export type StayInput = z.output<typeof stayInput>;

export function checkStayDates({ checkIn, checkOut }: StayDates): void {
  if (checkOut <= checkIn)
    throw new Refusal(
      msg("booking.datesReversed", { checkOut: nightParam(checkOut), checkIn: nightParam(checkIn) }),
    );
  if (daysBetween(checkIn, checkOut) > MAX_STAY_NIGHTS)
    throw new Refusal(msg("booking.stayTooLong", { most: MAX_STAY_NIGHTS }));
}

/** Ages as people list them: "4, 9", "4 and 9", "4/9". */
export function readChildAges(text: string | number): number[] {
  const words = tidy(text).split(/(?:[\s,;/|&+]|\band\b)+/i);
  return words.filter(Boolean).map((word) => {
    const age = /^\d+$/.test(word) ? Number(word) : Number.NaN;
    if (age <= MAX_CHILD_AGE) return age;
    throw new Refusal(msg("input.notAges", { value: quoted(text), most: MAX_CHILD_AGE }));
  });
}
