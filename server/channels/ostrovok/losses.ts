import { priceForAdults } from "@/domain/calendar";
import { countOf } from "@/domain/selling/stay-rules";
import type { Product } from "../contract/terms";
import { dearestAdultPrice } from "../express";
import { type Loss, onlyProduct, untoldChildPolicy, untoldChildPrices, untoldTaxes } from "../loss";
import type { OstrovokTerms } from "./account";
import { hasFixedAllotment } from "./allotment";
import { capacitiesOf, otherCurrency, whyUnpriced } from "./express";
import { listingOf } from "./room-rates";

const MATCH_OCCUPANCIES =
  "In Ostrovok’s extranet, give the plan one occupancy for each number of adults that the room takes, and run Verify.";

function ofProduct(product: Product, terms: OstrovokTerms): (Loss | false)[] {
  const { channelRate, maxAdults } = product;
  const name = `${product.roomName}, ${product.rateName}`;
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
      text: `derives ${name} from another plan, and may sell it at that plan’s price less a discount`,
      effects: ["cheaper", "dearer"],
      remedy: "Map a plan that has no parent on Ostrovok.",
      concerns: isThis,
      unavoidable: true,
    },
    mostPriced < maxAdults && {
      ...shared,
      code: `smaller-room:${channelRate}`,
      text: `is sent prices of ${name} for no more than ${mostPriced} of its ${maxAdults} adults`,
      effects: ["closes"],
      concerns: (night, other, party) => isThis(night, other, party) && party.adults > mostPriced,
    },
    Math.max(...capacities) > maxAdults && {
      ...shared,
      code: `larger-room:${channelRate}`,
      text: `lists ${name} for more than ${countOf(maxAdults, "adult")}, and sells those occupancies at any price that is set there`,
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
      text: `holds a fixed allotment of ${name}, which stays on sale when you close or sell out`,
      effects: ["opens"],
      remedy:
        "Ask Ostrovok’s staff to remove it, and run Verify. Until then, hold those rooms back from your other channels.",
      unavoidable: true,
    }));
}

function ofParties(products: Product[], terms: OstrovokTerms): (Loss | false)[] {
  return [
    products.some(({ maxAdults }) => maxAdults > 1) && {
      code: "larger-party-price",
      field: "adultPrices",
      text: "lets a party book any occupancy that fits it, so none costs less than a smaller party pays",
      effects: ["dearer"],
      concerns(night, product, { adults }) {
        const booked = Math.min(
          product.maxAdults,
          ...capacitiesOf(product, terms).filter((size) => size >= adults),
        );
        return dearestAdultPrice(night, booked) > (priceForAdults(night, adults) ?? 0);
      },
    },
    ...untoldChildPrices(terms.hotel, "Set child prices in Ostrovok’s extranet. Roomwire cannot see them."),
  ];
}

export function losses(terms: OstrovokTerms): Loss[] {
  const { hotel } = terms;
  const products = hotel.products.filter(({ selling }) => selling);
  const ofCurrency: Loss = {
    code: "currency",
    field: "set-up",
    text: `sells in ${otherCurrency(terms)}, so every rate is kept closed`,
    effects: ["closes"],
    remedy: "Give this connection that currency and an exchange rate.",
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
