import { resolveRate, type StoredCalendar } from "../calendar";
import type { Catalog, RoomRate } from "../catalog";
import type { Minor } from "../money";
import { parseMoney } from "../parse-money";
import { upTo } from "../up-to";
import { allowsGuests, guestLimitsOf, guestsIn } from "./guest-limits";
import { ageGroupsOf } from "./parties";
import { type Party, priceNight, whyTooMany } from "./quote";
import { inRoomTerms } from "./room-terms";

const MOST_ADULTS = 4;
const ANY_NIGHT = "2000-01-01";

function rootOf(rate: RoomRate): RoomRate {
  return rate.parent ? rootOf(rate.parent) : rate;
}

/** Adults alone, then a couple with one child of each age group, and with two of the eldest that has a bucket. */
function usualParties({ property, buckets }: Catalog, rates: RoomRate[]): Party[] {
  const sizes = rates.map(({ roomType }) => (roomType.soldBy === "bed" ? 2 : roomType.maxAdults));
  const most = Math.min(MOST_ADULTS, Math.max(1, ...sizes));
  const ages = ageGroupsOf({ ...property, buckets }).map(({ maxAge }) => maxAge);
  const twins = ages.filter((age) => age === buckets.at(-1)?.maxAge).map((age) => [age, age]);
  return [
    ...upTo(most).map((adults) => ({ adults, childAges: [] })),
    ...[...ages.map((age) => [age]), ...twins].map((childAges) => ({ adults: Math.min(2, most), childAges })),
  ];
}

/**
 * What the usual parties pay for a night that sets nothing of its own, in each of these room rates. A price is
 * null where the room rate does not take the party. `example` stands in for a default price that is missing.
 */
export function partyPrices(catalog: Catalog, rates: RoomRate[]) {
  const { currency } = catalog.property;
  const example = parseMoney("100", currency);
  const unpriced = rates.map(rootOf).filter(({ defaults }) => !defaults.price);
  const calendar: StoredCalendar = {
    rooms: {},
    rates: Object.fromEntries(unpriced.map(({ id }) => [id, { [ANY_NIGHT]: { price: example } }])),
  };
  function pays(rate: RoomRate, party: Party): Minor | null {
    if (whyTooMany(rate.roomType, party.adults, party.childAges.length).length > 0) return null;
    if (!allowsGuests(guestLimitsOf(rate), guestsIn(party))) return null;
    const night = inRoomTerms(resolveRate(calendar, rate, ANY_NIGHT, currency), rate, currency);
    return priceNight(night, rate.roomType, party, { buckets: catalog.buckets, currency }).price;
  }
  const rows = usualParties(catalog, rates).map((party) => ({
    party,
    prices: rates.map((rate) => pays(rate, party)),
  }));
  return {
    example: unpriced.length > 0 ? example : null,
    rows: rows.filter(({ prices }) => prices.some((price) => price !== null)),
  };
}
