import type { RateNight } from "@/domain/fields";
import { msg } from "@/domain/message";
import type { Party } from "@/domain/selling/quote";
import { statement } from "../contract/statement";
import type { Loss } from "../loss";
import { type Remedy, SAME_CHILD_PRICE } from "../loss";
import type { Models, PriceSettings } from "./prices";

/** Whether the party has a child on a night that prices children. */
export function hasPricedChild({ childPrices }: RateNight, { childAges }: Party): boolean {
  return childAges.length > 0 && Boolean(childPrices?.length);
}

/** `remedy` names the setting with which the channel would charge by the party. */
export function onePriceLosses(remedy: Remedy | undefined): Loss[] {
  return [
    {
      code: "one-adult-price",
      field: "adultPrices",
      text: statement("otaLosses.oneAdultPrice"),
      effects: ["dearer"],
      remedy,
    },
    {
      code: "no-child-prices",
      field: "childPrices",
      text: statement("otaLosses.noChildPrices"),
      effects: ["cheaper"],
      remedy,
      concerns: (night, _, party) => hasPricedChild(night, party),
    },
  ];
}

const ONE_CHILD_PRICE: Loss = {
  code: "one-child-price",
  field: "childPrices",
  text: statement("otaLosses.oneChildPrice"),
  effects: ["dearer"],
  remedy: SAME_CHILD_PRICE,
};

const SWITCHES = {
  occupancy: msg("otaLosses.switchToOccupancy"),
  included: msg("otaLosses.switchToIncluded"),
};

/** The losses of the chosen model, among the `models` that the channel offers. */
export function priceLosses({ pricing = "standard" }: PriceSettings, models: Models): Loss[] {
  const switchTo = (model: keyof typeof SWITCHES): Remedy | undefined =>
    models.includes(model) ? { text: SWITCHES[model], at: "connection" } : undefined;
  const remedy = switchTo("occupancy");
  if (pricing === "standard") return onePriceLosses(remedy ?? switchTo("included"));
  if (pricing === "occupancy") return [ONE_CHILD_PRICE];
  return [
    {
      code: "one-extra-adult-charge",
      field: "adultPrices",
      text: statement("otaLosses.oneExtraAdultCharge"),
      effects: ["dearer"],
      remedy,
    },
    ONE_CHILD_PRICE,
    {
      code: "included-children",
      field: "childPrices",
      text: statement("otaLosses.includedChildren"),
      effects: ["cheaper"],
      remedy: remedy ?? { text: msg("otaLosses.baseOccupancyOne"), at: "defaults" },
      concerns: (night, { baseOccupancy }, party) =>
        party.adults < baseOccupancy && hasPricedChild(night, party),
    },
  ];
}
