import { msg } from "@/domain/message";
import { groupBy } from "../batching";
import { statement } from "../contract/statement";
import type { Terms } from "../contract/terms";
import { EFFECTS, type Loss } from "../loss";
import { otaLosses } from "../ota/express";
import { onePriceLosses } from "../ota/price-losses";
import type { Settings } from "./account";

const ONE_PRICE: Loss[] = [
  ...onePriceLosses({ text: msg("hoorooLosses.setGuestsIncluded"), at: "connection" }),
  {
    code: "portal-extra-guests",
    field: "set-up",
    text: statement("hoorooLosses.portalExtraGuests"),
    effects: [],
    remedy: { text: msg("hoorooLosses.replacePortalCharges"), at: "connection" },
  },
];

const UNDATED_CHARGES: Loss[] = [
  {
    code: "one-extra-adult-charge",
    field: "adultPrices",
    text: statement("hoorooLosses.oneExtraAdultCharge"),
    effects: ["dearer"],
    concerns: () => true,
  },
  {
    code: "one-extra-child-charge",
    field: "childPrices",
    text: statement("hoorooLosses.oneExtraChildCharge"),
    effects: ["cheaper", "dearer"],
    remedy: { text: msg("hoorooLosses.defaultChildAmounts"), at: "defaults" },
  },
];

const NET_AMOUNTS: Loss = {
  code: "net-amounts",
  field: "set-up",
  text: statement("hoorooLosses.netAmounts"),
  effects: [],
  remedy: { text: msg("hoorooLosses.setCommission"), at: "connection" },
};

function sharedOffers({ hotel }: Terms<Settings>): Loss[] {
  const sold = hotel.products.filter(({ selling }) => selling);
  return [...groupBy(sold, ({ channelRate }) => channelRate)]
    .filter(([, rooms]) => rooms.length > 1)
    .map(([offer]) => ({
      code: `shared-offer:${offer}`,
      field: "set-up",
      text: statement("hoorooLosses.sharedOffer", { offer }),
      effects: [...EFFECTS],
      remedy: { text: msg("hoorooLosses.mapOwnOffers"), at: "mappings" },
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
