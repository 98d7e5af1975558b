import { z } from "zod";
import { MAX_CHILD_AGE } from "../catalog";
import { countInput, nightInput, referenceInput, textInput } from "../input";
import { faultsOfIssues } from "../issues";
import { msg, nightParam } from "../message";
import { daysBetween, isNight } from "../night";
import { Refusal } from "../refusal";
import { readChildAges } from "../reservations/stay-input";
import type { StayDates } from "../selling/stay-rules";
import { MAX_ADULTS, MAX_CHILDREN, MAX_NIGHTS, MAX_ROOMS, type Search, type Selection } from "./selection";

export const partyFields = {
  adults: countInput(1, MAX_ADULTS),
  childAges: z.array(countInput(0, MAX_CHILD_AGE)).max(MAX_CHILDREN),
};

const roomsInput = z
  .array(z.object({ roomType: referenceInput, ratePlan: referenceInput, ...partyFields }))
  .max(MAX_ROOMS);

const codeInput = textInput(100).optional();

export const selectionInput = z.object({
  checkIn: nightInput,
  checkOut: nightInput,
  rooms: roomsInput.min(1),
  code: codeInput,
  offer: codeInput,
});

const searchInput = z.object({
  ...partyFields,
  rooms: roomsInput,
  ...{ code: codeInput, offer: codeInput, first: codeInput, listed: textInput(200).optional() },
});

export function checkDates({ checkIn, checkOut }: StayDates): void {
  if (checkOut <= checkIn)
    throw new Refusal(
      msg("booking.datesReversed", { checkOut: nightParam(checkOut), checkIn: nightParam(checkIn) }),
    );
  if (daysBetween(checkIn, checkOut) > MAX_NIGHTS)
    throw new Refusal(msg("book.stayTooLong", { most: MAX_NIGHTS }));
}

function readDates(query: URLSearchParams): Partial<StayDates> {
  const [checkIn, checkOut] = [query.get("checkIn")?.trim(), query.get("checkOut")?.trim()];
  if (!checkIn && !checkOut) return {};
  if (!checkIn || !checkOut || !isNight(checkIn) || !isNight(checkOut))
    throw new Refusal(msg("book.datesUnreadable"));
  checkDates({ checkIn, checkOut });
  return { checkIn, checkOut };
}

/** What an address asks for. Parameters that are empty, or are somebody else's, are passed over. */
export function readSearch(query: URLSearchParams): Search {
  const parsed = searchInput.safeParse({
    adults: query.get("adults")?.trim() || 2,
    childAges: readChildAges(query.getAll("childAges").join()),
    ...Object.fromEntries(
      ["code", "offer", "first", "listed"].map((name) => [name, query.get(name)?.trim() || undefined]),
    ),
    rooms: query.getAll("room").map((choice) => {
      const [roomType, ratePlan, adults, ages = ""] = choice.split(":");
      return { roomType, ratePlan, adults, childAges: readChildAges(ages) };
    }),
  });
  if (!parsed.success) throw new Refusal(faultsOfIssues(parsed.error));
  return { ...parsed.data, ...readDates(query) };
}

export function readSelection(query: URLSearchParams): Selection {
  const { checkIn, checkOut, rooms, code, offer } = readSearch(query);
  if (!checkIn || !checkOut || rooms.length === 0) throw new Refusal(msg("book.nothingChosen"));
  return { checkIn, checkOut, rooms, code, offer };
}
