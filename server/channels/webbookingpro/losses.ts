import { priceForAdults } from "@/domain/calendar";
import { type Loss, throughLosses, untoldChildPolicy, untoldTaxes } from "../loss";
import type { WbpTerms } from "./account";
import { adultPricesOf } from "./express";

const PRICING = "the setting “Prices”";

const ALWAYS: Loss[] = [
  {
    code: "inherited-plan",
    field: "set-up",
    text: "does not say whether a rate plan inherits its prices, count or restrictions from another. One that does ignores what it is sent, and can stay open when you close it",
    effects: ["cheaper", "opens"],
    remedy: "In WebBookingPro, give every mapped plan separate pricing and separate restrictions.",
    unavoidable: true,
  },
  {
    code: "closed-departure",
    field: "closedToDeparture",
    text: "also forbids departure on a closed date, so a stay cannot end on the morning of a closed night",
    effects: ["closes"],
    concerns: ({ closed }) => closed,
  },
  ...throughLosses(),
];

export function losses(terms: WbpTerms): Loss[] {
  const { hotel, settings } = terms;
  const products = hotel.products.filter(({ selling }) => selling);
  const byGuest = settings.pricing === "occupancy";
  const takesChildren = hotel.childrenAllowed && products.some(({ maxChildren }) => maxChildren > 0);
  const own: (Loss | false)[] = [
    byGuest &&
      (takesChildren || products.some(({ maxAdults, baseOccupancy }) => maxAdults > baseOccupancy)) && {
        code: "occupancy-pricing",
        field: "set-up",
        text: "takes charges for further adults and children only where it has occupancy-based pricing switched on, and does not say whether it has",
        effects: ["cheaper"],
        remedy: `Ask WebBookingPro. If it is off, change ${PRICING} to “One price for the room”.`,
        unavoidable: true,
      },
    products.some(({ maxAdults }) => maxAdults > 1) && {
      code: byGuest ? "adult-prices" : "one-adult-price",
      field: "adultPrices",
      text: byGuest
        ? "has one price for two adults up to the base occupancy, and never charges a larger party less"
        : "is sent one price for two or more guests, so they pay what the dearest party does",
      effects: ["dearer"],
      ...(!byGuest && { remedy: `Have occupancy-based pricing switched on there, and change ${PRICING}.` }),
      concerns: (night, product, { adults }) =>
        (adultPricesOf(night, product, terms)[adults] ?? 0) > (priceForAdults(night, adults) ?? 0),
    },
    takesChildren && {
      code: byGuest ? "one-child-price" : "child-prices",
      field: "childPrices",
      text: byGuest
        ? "knows no ages, so every child pays the most that one could, and an adult with a child pays the full rate"
        : "is sent no child prices, so a party with children pays the room’s one price",
      effects: byGuest ? ["dearer"] : ["cheaper", "dearer"],
      ...(!byGuest && { remedy: `Have occupancy-based pricing switched on there, and change ${PRICING}.` }),
    },
  ];
  return [...ALWAYS, ...own, ...untoldTaxes(hotel), ...untoldChildPolicy(hotel)].filter(
    (loss) => loss !== false,
  );
}
