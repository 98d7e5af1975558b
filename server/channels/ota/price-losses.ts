import type { RateNight } from "@/domain/fields";
import type { Party } from "@/domain/selling/quote";
import type { Loss } from "../loss";
import { type Models, PRICING_LABELS, type PriceSettings, type Pricing } from "./prices";

/** Whether the party has a child on a night that prices children. */
export function hasPricedChild({ childPrices }: RateNight, { childAges }: Party): boolean {
  return childAges.length > 0 && Boolean(childPrices?.length);
}

/** `remedy` names the setting with which the channel would charge by the party. */
export function onePriceLosses(remedy: string | undefined): Loss[] {
  return [
    {
      code: "one-adult-price",
      field: "adultPrices",
      text: "takes one price for the room, so it is sent that of the dearest number of adults",
      effects: ["dearer"],
      remedy,
    },
    {
      code: "no-child-prices",
      field: "childPrices",
      text: "is sent no child prices, so a family pays the room's price alone",
      effects: ["cheaper"],
      remedy,
      concerns: (night, _, party) => hasPricedChild(night, party),
    },
  ];
}

const ONE_CHILD_PRICE: Loss = {
  code: "one-child-price",
  field: "childPrices",
  text: "takes one price for every child, so it is sent the most that any child adds on that night",
  effects: ["dearer"],
};

/** The losses of the chosen model, among the `models` that the channel offers. */
export function priceLosses({ pricing = "standard" }: PriceSettings, models: Models): Loss[] {
  const switchTo = (model: Pricing) =>
    models.includes(model)
      ? `If the channel agrees to it, set Pricing model to "${PRICING_LABELS[model]}".`
      : undefined;
  const remedy = switchTo("occupancy");
  if (pricing === "standard") return onePriceLosses(remedy ?? switchTo("included"));
  if (pricing === "occupancy") return [ONE_CHILD_PRICE];
  return [
    {
      code: "one-extra-adult-charge",
      field: "adultPrices",
      text: "takes a discount for a lone guest only, and one charge for each extra adult, set so that no party of adults pays less than your price",
      effects: ["dearer"],
      remedy,
    },
    ONE_CHILD_PRICE,
    {
      code: "included-children",
      field: "childPrices",
      text: "charges nothing for a child who is among the guests that the price includes",
      effects: ["cheaper"],
      remedy: remedy ?? "Set the room rate's base occupancy to 1, so that every child is an extra guest.",
      concerns: (night, { baseOccupancy }, party) =>
        party.adults < baseOccupancy && hasPricedChild(night, party),
    },
  ];
}
