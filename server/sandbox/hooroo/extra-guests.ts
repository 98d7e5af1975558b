import { z } from "zod";
import { sumAmounts } from "../core/amounts";
import type { Offer } from "../core/channel";
import type { WantedStay } from "../core/selling";
import type { Hotel } from "../core/state";
import { entriesOf, requiredAttribute } from "../ota/elements";
import { readAmount } from "../ota/read-updates";
import { invalid } from "../ota/replies";
import { OLDEST_INFANT } from "../ota/reservations";
import { extraGuestCharges } from "../ota/shop-front";
import type { XmlElement } from "../xml/read-xml";

const [ADULT, CHILD, INFANT] = ["10", "8", "7"];

/** Inference: the number is set in the portal. A hotel here `asks` for another with `includedGuests`. */
const USUALLY_INCLUDED = 2;

const keyOf = (offer: string) => `extra-guests:${offer}`;

/** By age code. */
export function chargesOf(hotel: Hotel, offer: string): Record<string, string> {
  return z.record(z.string(), z.string()).parse(JSON.parse(hotel.documents?.[keyOf(offer)] ?? "{}"));
}

/** A Rate without dates gives the offer's charges for extra guests, which hold on every night. */
export function storeExtraGuests(rate: XmlElement, offer: string, hotel: Hotel): void {
  const charges = chargesOf(hotel, offer);
  for (const extra of entriesOf(rate, "AdditionalGuestAmounts", "AdditionalGuestAmount", 3)) {
    const age = requiredAttribute(extra, "AgeQualifyingCode");
    if (![ADULT, CHILD, INFANT].includes(age))
      throw invalid("An extra guest is an adult, a child or an infant");
    charges[age] = readAmount(extra, "Amount", hotel);
  }
  hotel.documents = { ...hotel.documents, [keyOf(offer)]: JSON.stringify(charges) };
}

export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel): Offer {
  const charges = chargesOf(hotel, stay.rate);
  const extras = extraGuestCharges(
    stay,
    Number(hotel.asks?.includedGuests ?? USUALLY_INCLUDED),
    (age) => charges[age === undefined ? ADULT : age <= OLDEST_INFANT ? INFANT : CHILD],
  );
  const nightlyPrices = usual.nightlyPrices.map(
    (price) => price && sumAmounts([price, ...extras], hotel.currency),
  );
  return { ...usual, nightlyPrices };
}
