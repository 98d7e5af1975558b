import { priceForAdults } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { upTo } from "@/domain/up-to";
import type { Values } from "../connector";
import type { Loss } from "../loss";
import type { Product } from "../terms";
import type { OstrovokTerms } from "./account";
import { listingOf, occupanciesOf } from "./room-rates";

/** The numbers of adults that Ostrovok sells the room rate to. Until it has said, those that the room takes. */
function partiesOf({ channelRoom, channelRate, maxAdults }: Product, terms: OstrovokTerms): number[] {
  const listing = listingOf(terms);
  return listing
    ? occupanciesOf(listing, channelRoom, channelRate).map(({ adults }) => adults)
    : upTo(maxAdults);
}

/** Completes a sentence that starts with "Ostrovok". Null if the room rate can be given a price. */
export function whyUnpriced(product: Product, terms: OstrovokTerms): string | null {
  const currency = listingOf(terms)?.currency ?? terms.currency;
  // A price carries no currency, so 120 euros would be sold as 120 roubles.
  if (currency !== terms.currency)
    return `sells in ${currency}, so every rate is kept closed: give this connection an exchange rate`;
  return partiesOf(product, terms).some((adults) => adults <= product.maxAdults)
    ? null
    : `lists no occupancy that fits ${product.roomName}, ${product.rateName}, so it is kept closed`;
}

export function expressRate(night: RateNight, product: Product, terms: OstrovokTerms): Values {
  if (whyUnpriced(product, terms)) return { closed: true };
  const parties = partiesOf(product, terms).filter((adults) => adults <= product.maxAdults);
  return {
    // A price cannot be removed, so a night that has lost its own is closed and keeps the old one.
    ...(night.price !== null && {
      price: night.price,
      adultPrices: Object.fromEntries(parties.map((adults) => [adults, priceForAdults(night, adults) ?? 0])),
    }),
    closed: night.closed || night.price === null,
    closedToArrival: night.closedToArrival,
    minStayArrival: Math.max(night.minStayArrival ?? 0, night.exactStay ?? 0) || null,
    minStayThrough: night.minStayThrough,
  };
}

const LOSSES: Loss[] = [
  {
    field: "set-up",
    text: "keeps selling any fixed allotment that its staff have set, even when you close or sell out",
  },
  { field: "childPrices", text: "takes no child prices: it charges those that are set in its extranet" },
  {
    field: "closedToDeparture",
    text: "cannot close a day to departure, and still sells stays that end on it",
  },
  { field: "maxStayArrival", text: "takes no maximum stay, and can sell longer ones" },
  { field: "maxStayThrough", text: "takes no maximum stay through a night, and can sell longer ones" },
  { field: "exactStay", text: "takes an exact stay as a minimum only, and can sell longer ones" },
  { field: "minAdvanceDays", text: "takes no minimum advance days by night, and can sell at shorter notice" },
  { field: "maxAdvanceDays", text: "takes no maximum advance days by night, and can sell further ahead" },
];

function lossOf(product: Product, terms: OstrovokTerms): string | null {
  const most = Math.max(...partiesOf(product, terms));
  const { roomName, maxAdults } = product;
  if (most === maxAdults) return null;
  return most > maxAdults
    ? `lists ${roomName} for up to ${most} adults, but is sent prices for up to ${maxAdults}: larger parties can book at a price set there`
    : `sells ${roomName} to no more than ${most} of its ${maxAdults} adults`;
}

export function losses(terms: OstrovokTerms): Loss[] {
  const own = terms.hotel.products
    .filter(({ selling }) => selling)
    .flatMap((product) => whyUnpriced(product, terms) ?? lossOf(product, terms) ?? []);
  return [...[...new Set(own)].map((text) => ({ field: "set-up" as const, text })), ...LOSSES];
}
