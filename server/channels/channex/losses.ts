import { priceForAdults } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { countOf } from "@/domain/selling/stay-rules";
import { upTo } from "@/domain/up-to";
import type { Product } from "../contract/terms";
import { dearestAdultPrice, shortestStay } from "../express";
import { type Loss, onlyProduct, untoldChildPolicy, untoldChildPrices, untoldTaxes } from "../loss";
import type { ChannexTerms } from "./account";
import { sellsInOtherMoney } from "./express";
import { priceLimitsOf, propertyOf, USUAL_NIGHTS } from "./property";
import { type Plan, planOf } from "./room-rates";

/** The losses of one room rate, each with its codes added to its own. */
function ofProduct(product: Product, terms: ChannexTerms): Loss[] {
  const plan = planOf(terms, product.channelRate);
  const name = `${product.roomName}, ${product.rateName}`;
  const found: (Loss | false)[] = sellsInOtherMoney(plan, terms)
    ? [
        {
          code: "currency",
          field: "set-up",
          text: `sells ${name} in ${plan?.currency}, so it is kept closed`,
          effects: ["closes"],
          remedy: "Change the plan’s currency in Channex, or give this connection an exchange rate.",
          concerns: onlyProduct(product),
        },
      ]
    : [
        ...ofInheritance(plan?.inherits ?? [], product, name),
        ...ofOptions(plan?.parties ?? null, product, name),
      ];
  return found.flatMap((loss) => (loss ? { ...loss, code: `${loss.code}:${product.channelRate}` } : []));
}

function ofInheritance(inherits: string[], product: Product, name: string): (Loss | false)[] {
  const restrictions = inherits.filter((field) => field !== "rate");
  const shared = {
    field: "set-up" as const,
    remedy: "Make the plan independent of its parent in Channex, and run Verify.",
    concerns: onlyProduct(product),
    // A plan that follows its parent's stop-sell cannot be closed by itself.
    ...(inherits.includes("stop_sell") && { unavoidable: true as const }),
  };
  return [
    inherits.includes("rate") && {
      ...shared,
      code: "inherited-price",
      text: `takes the price of ${name} from a parent plan, whatever the calendar says`,
      effects: ["cheaper", "dearer"],
    },
    restrictions.length > 0 && {
      ...shared,
      code: "inherited-restrictions",
      text: `takes the ${restrictions.join(", ").replaceAll("_", " ")} of ${name} from a parent plan, whatever the calendar says`,
      effects: ["opens", "closes"],
    },
  ];
}

function ofOptions(parties: Plan["parties"], product: Product, name: string): (Loss | false)[] {
  if (!parties) return [];
  const { maxAdults } = product;
  const { priced, derivesOthers } = parties;
  const unpriced = upTo(maxAdults).filter((adults) => !priced.includes(adults));
  const remedy =
    "In Channex, make the plan “manual”, with one occupancy for each number of adults that the room takes.";
  const concerns: Loss["concerns"] = (night, other, party) =>
    onlyProduct(product)(night, other, party) && !(derivesOthers && priced.includes(party.adults));
  return [
    derivesOthers && {
      ...{ code: "derived-occupancies", field: "adultPrices", remedy, concerns, unavoidable: true },
      text: `works out some prices per number of adults of ${name} itself`,
      effects: ["cheaper", "dearer"],
    },
    !derivesOthers &&
      unpriced.length > 0 && {
        ...{ code: "missing-occupancies", field: "adultPrices", remedy, concerns },
        text: `has no price of ${name} for ${unpriced.join(" or ")} of its adults: they pay that of a larger party, or cannot book`,
        effects: ["dearer", "closes"],
      },
    Math.max(...priced) > maxAdults && {
      ...{ code: "larger-parties", field: "set-up", remedy, unavoidable: true },
      text: `sells ${name} to more than ${countOf(maxAdults, "adult")}, at the price of a full room`,
      effects: ["opens"],
      concerns: (night, other, party) =>
        onlyProduct(product)(night, other, party) && party.adults > maxAdults,
    },
  ];
}

function ofParties(products: Product[], terms: ChannexTerms): (Loss | false)[] {
  const hasOnePrice = ({ channelRate, maxAdults }: Product) =>
    maxAdults > 1 && !planOf(terms, channelRate)?.parties;
  return [
    products.some(hasOnePrice) && {
      code: "one-adult-price",
      field: "adultPrices",
      text: "has one price for a plan that is sold per room, so every party pays what the dearest does",
      effects: ["dearer"],
      remedy: "Set the plan’s sell mode to “per person” in Channex, and run Verify.",
      concerns: (night, product) => hasOnePrice(product) && night.adultPrices !== null,
    },
    ...untoldChildPrices(
      terms.hotel,
      "Set a children’s fee on each rate plan in Channex, or child prices on each site. Roomwire cannot see them.",
    ),
  ];
}

function ofStayLimits(terms: ChannexTerms): (Loss | false)[] {
  const { minStayType } = propertyOf(terms);
  const setType = (type: string) =>
    `Set the property’s minimum stay type to “${type}” in Channex, and run Verify.`;
  return [
    minStayType !== "through" && {
      code: "through-minimum",
      field: "minStayThrough",
      // A stay that starts earlier and includes the night has two nights already.
      above: 2,
      text: "passes most sites only the minimum stay on arrival, so a shorter stay that starts earlier can be sold",
      effects: ["opens"],
      remedy: setType("through"),
    },
    minStayType !== "arrival" && {
      code: "arrival-minimum",
      field: "minStayArrival",
      text: "is sent a minimum stay on arrival as a through minimum too, so sites that take that kind also hold earlier arrivals to it",
      effects: ["closes"],
      remedy: setType("arrival"),
      concerns: (night) => (shortestStay(night) ?? 0) > Math.max(2, night.minStayThrough ?? 0),
    },
    {
      code: "through-maximum",
      field: "maxStayThrough",
      text: "has a maximum stay on arrival only, so a longer stay that starts earlier can be sold",
      effects: ["opens"],
    },
  ];
}

function ofProperty(terms: ChannexTerms): (Loss | false)[] {
  const { cutOffDays, nightsOnSale, minPrice, maxPrice } = propertyOf(terms);
  const { least, most } = priceLimitsOf(terms);
  const change = (setting: string) => `Change the property’s ${setting} in Channex, and run Verify.`;
  const isBelow = (night: RateNight, { maxAdults }: Product) =>
    upTo(maxAdults).some((adults) => (priceForAdults(night, adults) ?? least) < least);
  return [
    least > 0 && {
      ...{ code: "min-price", field: "price", effects: ["dearer"], remedy: change("minimum price") },
      text: `raises any price below ${minPrice} to that amount`,
      concerns: isBelow,
    },
    most < Infinity && {
      ...{ code: "max-price", field: "price", effects: ["closes"], remedy: change("maximum price") },
      text: `would lower any price above ${maxPrice} to that amount, so such nights are kept closed`,
      concerns: (night, { maxAdults }) => dearestAdultPrice(night, maxAdults) > most,
    },
    cutOffDays !== null && {
      ...{ code: "cut-off", field: "set-up", effects: ["closes"], remedy: change("cut-off time") },
      text: `closes the current night${cutOffDays ? ` and the next ${countOf(cutOffDays, "day")}` : ""} at its cut-off time`,
      concerns: () => true,
    },
    nightsOnSale < Math.min(terms.hotel.horizon, USUAL_NIGHTS) && {
      ...{ code: "nights-on-sale", field: "set-up", effects: ["closes"] },
      text: `sells only the next ${countOf(nightsOnSale, "night")}`,
      remedy: change("inventory days and maximum days in advance"),
      concerns: () => true,
    },
  ];
}

export function losses(terms: ChannexTerms): Loss[] {
  const { hotel } = terms;
  const products = hotel.products.filter(({ selling }) => selling);
  return [
    ...products.flatMap((product) => ofProduct(product, terms)),
    ...ofParties(products, terms),
    ...ofStayLimits(terms),
    ...ofProperty(terms),
    ...untoldTaxes(hotel),
    ...untoldChildPolicy(hotel),
  ].filter((loss) => loss !== false);
}
