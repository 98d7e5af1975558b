import { groupBy } from "../batching";
import type { Terms } from "../contract/terms";
import { EFFECTS, type Loss } from "../loss";
import { otaLosses } from "../ota/express";
import { onePriceLosses } from "../ota/price-losses";
import type { Settings } from "./account";

const ONE_PRICE: Loss[] = [
  ...onePriceLosses("Set Guests included, so that Hooroo is sent your charges for extra guests."),
  {
    code: "portal-extra-guests",
    field: "set-up",
    text: "adds any charges for extra guests that are set in its portal",
    effects: [],
    remedy: "Set Guests included to replace them with yours, or set them to 0 there.",
  },
];

const UNDATED_CHARGES: Loss[] = [
  {
    code: "one-extra-adult-charge",
    field: "adultPrices",
    text: "takes one charge for each extra adult on every night, and a price set so that no party of adults pays less than yours",
    effects: ["dearer"],
    concerns: () => true,
  },
  {
    code: "one-extra-child-charge",
    field: "childPrices",
    text: "takes one amount for each child on every night, and nothing for a child who is among the guests included",
    effects: ["cheaper", "dearer"],
    remedy:
      "Give the room rate its child prices as default amounts, not as percents or by night. With one guest included, here and in Hooroo's portal, every child is charged.",
  },
];

const NET_AMOUNTS: Loss = {
  code: "net-amounts",
  field: "set-up",
  text: "reports bookings net of its commission, so their amounts are less than the guest paid",
  effects: [],
  remedy: "Set Commission (%) to the percent in your contract.",
};

function sharedOffers({ hotel }: Terms<Settings>): Loss[] {
  const sold = hotel.products.filter(({ selling }) => selling);
  return [...groupBy(sold, ({ channelRate }) => channelRate)]
    .filter(([, rooms]) => rooms.length > 1)
    .map(([offer]) => ({
      code: `shared-offer:${offer}`,
      field: "set-up",
      text: `gives each room its own offer codes, but ${offer} is mapped in several, whose prices and closures may overwrite each other`,
      effects: [...EFFECTS],
      remedy: "Map each room to its own offer.",
      concerns: (_, { channelRate }) => channelRate === offer,
    }));
}

export function losses(terms: Terms<Settings>): Loss[] {
  const { includedGuests, commission } = terms.settings;
  return [
    ...(includedGuests ? UNDATED_CHARGES : ONE_PRICE),
    ...otaLosses(terms),
    ...(commission === undefined ? [NET_AMOUNTS] : []),
    ...sharedOffers(terms),
  ];
}
