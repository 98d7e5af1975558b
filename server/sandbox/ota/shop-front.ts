import { sumAmounts } from "../core/amounts";
import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { nightsOf, type WantedStay } from "../core/selling";
import type { Hotel } from "../core/state";

/** The charge for each guest beyond those whom a price includes. The adults take the included places first. */
export function extraGuestCharges(
  { adults, childAges }: WantedStay,
  included: number,
  chargeFor: (childAge: number | undefined) => string | null | undefined,
): string[] {
  const guests = [...Array<undefined>(adults).fill(undefined), ...childAges];
  return guests.slice(included).map((age) => chargeFor(age) ?? "0");
}

/**
 * Per-day pricing that names its included guests. By SiteMinder's glossary an extra adult or child is
 * one beyond them, and by The Hotel Network's guide the single discount is for a guest who stays alone.
 */
export function sellIncludedGuests(usual: Offer, stay: WantedStay, hotel: Hotel): Offer {
  const isAlone = stay.adults + stay.childAges.length === 1;
  const nightlyPrices = nightsOf(stay).map((night, index) => {
    const told = rateNight(hotel, stay.room, stay.rate, night);
    if (told.includedAdults === null || told.price === null) return usual.nightlyPrices[index] ?? null;
    const extras = extraGuestCharges(stay, told.includedAdults, (childAge) =>
      childAge === undefined ? told.extraAdultPrice : told.extraChildPrice,
    );
    return sumAmounts([(isAlone && told.adultPrices?.[1]) || told.price, ...extras], hotel.currency);
  });
  return { ...usual, nightlyPrices };
}
