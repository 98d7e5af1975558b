import type { Night } from "../night";
import type { Party } from "../selling/quote";
import type { StayDates } from "../selling/stay-rules";

// What a guest has asked for and chosen is all in the page's address, so that nothing is stored about a
// visitor, and Back, a reload and a shared link all work.

export const MAX_ROOMS = 5;
export const MAX_NIGHTS = 90;
export const MAX_ADULTS = 20;
export const MAX_CHILDREN = 10;

/** One room, by the hotel's own codes, and who sleeps in it. */
export interface RoomChoice extends Party {
  roomType: string;
  ratePlan: string;
}

/** The rooms of one booking. They share their dates. */
export interface Selection extends StayDates {
  rooms: RoomChoice[];
  /** A promotion's. */
  code?: string | undefined;
  /** The link of the offer that the one room is from, and whose price it has. */
  offer?: string | undefined;
}

/** The party is that of the next room, and `rooms` are those that are chosen already. */
export interface Search extends Party, Omit<Selection, keyof StayDates> {
  checkIn?: Night | undefined;
  checkOut?: Night | undefined;
  /** For a guest from a site that lists the hotel: the room type that they chose there, and the hotel's id there. */
  first?: string | undefined;
  listed?: string | undefined;
}

/** "DBL:BAR:2:4,9". No code holds a colon. */
const writeChoice = ({ roomType, ratePlan, adults, childAges }: RoomChoice) =>
  [roomType, ratePlan, adults, ...(childAges.length > 0 ? [childAges] : [])].join(":");

function queryOf(search: Partial<Search>): string {
  const { checkIn, checkOut, adults, childAges, code, first, listed, offer, rooms = [] } = search;
  const given = Object.entries({
    checkIn,
    checkOut,
    adults,
    childAges: childAges?.join(),
    code,
    first,
    listed,
    offer,
  });
  const query = new URLSearchParams([
    ...given.flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
    ...rooms.map((room) => ["room", writeChoice(room)]),
  ]).toString();
  return query && `?${query}`;
}

/** The addresses of one hotel's pages for guests. */
export function guestPaths(property: string) {
  const home = `/book/${encodeURIComponent(property)}`;
  return {
    home,
    search: (search: Partial<Search>) => home + queryOf(search),
    details: ({ checkIn, checkOut, rooms, code, offer }: Selection) =>
      `${home}/details${queryOf({ checkIn, checkOut, rooms, code, offer })}`,
    offer: (link: string) => `${home}/offer/${link}`,
    terms: `${home}/terms`,
    booking: (link: string) => `${home}/booking/${link}`,
    calendarEntry: (link: string) => `${home}/booking/${link}/stay.ics`,
  };
}
