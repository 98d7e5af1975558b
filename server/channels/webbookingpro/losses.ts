import { priceForAdults } from "@/domain/calendar";
import { msg } from "@/domain/message";
import { statement } from "../contract/statement";
import { type Loss, type Remedy, SAME_CHILD_PRICE, throughLosses, untoldChildPolicy } from "../loss";
import type { WbpTerms } from "./account";
import { adultPricesOf } from "./express";
import { taxLosses } from "./taxes";

const CHARGE_FURTHER_GUESTS: Remedy = {
  text: msg("webbookingproLosses.chargeFurtherGuests"),
  at: "connection",
};

const ALWAYS: Loss[] = [
  {
    code: "inherited-plan",
    field: "set-up",
    text: statement("webbookingproLosses.inheritedPlan"),
    effects: ["cheaper", "opens"],
    remedy: { text: msg("webbookingproLosses.separatePlans") },
    unavoidable: true,
  },
  {
    code: "closed-departure",
    field: "closedToDeparture",
    text: statement("webbookingproLosses.closedDeparture"),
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
        text: statement("webbookingproLosses.occupancyPricing"),
        effects: ["cheaper"],
        remedy: { text: msg("webbookingproLosses.askAboutPricing"), at: "connection" },
        unavoidable: true,
      },
    products.some(({ maxAdults }) => maxAdults > 1) && {
      code: byGuest ? "adult-prices" : "one-adult-price",
      field: "adultPrices",
      text: byGuest
        ? statement("webbookingproLosses.adultPrices")
        : statement("webbookingproLosses.oneAdultPrice"),
      effects: ["dearer"],
      ...(!byGuest && { remedy: CHARGE_FURTHER_GUESTS }),
      concerns: (night, product, { adults }) =>
        (adultPricesOf(night, product, terms)[adults] ?? 0) > (priceForAdults(night, adults) ?? 0),
    },
    takesChildren && {
      code: byGuest ? "one-child-price" : "child-prices",
      field: "childPrices",
      text: byGuest
        ? statement("webbookingproLosses.oneChildPrice")
        : statement("webbookingproLosses.noChildPrices"),
      effects: byGuest ? ["dearer"] : ["cheaper", "dearer"],
      remedy: byGuest ? SAME_CHILD_PRICE : CHARGE_FURTHER_GUESTS,
    },
  ];
  return [...ALWAYS, ...own, ...taxLosses(terms), ...untoldChildPolicy(hotel)].filter(
    (loss) => loss !== false,
  );
}
