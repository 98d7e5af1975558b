import { priceForAdults } from "@/domain/calendar";
import { msg } from "@/domain/message";
import { statement } from "../contract/statement";
import type { Product } from "../contract/terms";
import { dearestAdultPrice } from "../express";
import {
  type Loss,
  onlyProduct,
  roomRateName,
  untoldChildPolicy,
  untoldChildPrices,
  untoldTaxes,
} from "../loss";
import type { OstrovokTerms } from "./account";
import { hasFixedAllotment } from "./allotment";
import { capacitiesOf, otherCurrency, whyUnpriced } from "./express";
import { listingOf } from "./room-rates";

const MATCH_OCCUPANCIES = { text: msg("ostrovokLosses.matchOccupancies") };

function ofProduct(product: Product, terms: OstrovokTerms): (Loss | false)[] {
  const { channelRate, maxAdults } = product;
  const name = roomRateName(product);
  const isThis = onlyProduct(product);
  const unpriced = whyUnpriced(product, terms);
  const shared = { field: "set-up", remedy: MATCH_OCCUPANCIES } as const;
  if (unpriced)
    return [
      {
        ...shared,
        code: `no-occupancy:${channelRate}`,
        text: unpriced,
        effects: ["closes"],
        concerns: isThis,
      },
    ];

  const capacities = capacitiesOf(product, terms);
  const mostPriced = Math.max(...capacities.filter((adults) => adults <= maxAdults));
  return [
    listingOf(terms)?.derived.includes(channelRate) === true && {
      code: `derived-plan:${channelRate}`,
      field: "set-up",
      text: statement("ostrovokLosses.derivedPlan", { name }),
      effects: ["cheaper", "dearer"],
      remedy: { text: msg("ostrovokLosses.mapPlanWithoutParent"), at: "mappings" },
      concerns: isThis,
      unavoidable: true,
    },
    mostPriced < maxAdults && {
      ...shared,
      code: `smaller-room:${channelRate}`,
      text: statement("ostrovokLosses.smallerRoom", { name, priced: mostPriced, adults: maxAdults }),
      effects: ["closes"],
      concerns: (night, other, party) => isThis(night, other, party) && party.adults > mostPriced,
    },
    Math.max(...capacities) > maxAdults && {
      ...shared,
      code: `larger-room:${channelRate}`,
      text: statement("ostrovokLosses.largerRoom", { name, adults: maxAdults }),
      effects: ["opens", "cheaper"],
      concerns: isThis,
      unavoidable: true,
    },
  ];
}

function ofRooms(products: Product[], terms: OstrovokTerms): Loss[] {
  const names = new Map(products.map(({ channelRoom, roomName }) => [channelRoom, roomName]));
  return [...names]
    .filter(([room]) => hasFixedAllotment(terms, room))
    .map(([room, name]) => ({
      code: `fixed-allotment:${room}`,
      field: "set-up",
      text: statement("ostrovokLosses.fixedAllotment", { name }),
      effects: ["opens"],
      remedy: { text: msg("ostrovokLosses.removeAllotment") },
      unavoidable: true,
    }));
}

function ofParties(products: Product[], terms: OstrovokTerms): (Loss | false)[] {
  return [
    products.some(({ maxAdults }) => maxAdults > 1) && {
      code: "larger-party-price",
      field: "adultPrices",
      text: statement("ostrovokLosses.largerPartyPrice"),
      effects: ["dearer"],
      remedy: { text: msg("ostrovokLosses.risingPrices"), at: "calendar" },
      concerns(night, product, { adults }) {
        const booked = Math.min(
          product.maxAdults,
          ...capacitiesOf(product, terms).filter((size) => size >= adults),
        );
        return dearestAdultPrice(night, booked) > (priceForAdults(night, adults) ?? 0);
      },
    },
    ...untoldChildPrices(terms.hotel, { text: msg("ostrovokLosses.setChildPrices") }),
  ];
}

export function losses(terms: OstrovokTerms): Loss[] {
  const { hotel } = terms;
  const products = hotel.products.filter(({ selling }) => selling);
  const ofCurrency: Loss = {
    code: "currency",
    field: "set-up",
    text: statement("ostrovokLosses.currency", { currency: otherCurrency(terms) ?? "" }),
    effects: ["closes"],
    remedy: { text: msg("ostrovokLosses.setCurrency"), at: "mappings" },
    concerns: () => true,
  };
  return [
    ...(otherCurrency(terms) ? [ofCurrency] : products.flatMap((product) => ofProduct(product, terms))),
    ...ofRooms(products, terms),
    ...ofParties(products, terms),
    ...untoldTaxes(hotel),
    ...untoldChildPolicy(hotel),
  ].filter((loss) => loss !== false);
}
