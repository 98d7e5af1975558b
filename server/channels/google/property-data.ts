import { MAX_CHILD_AGE } from "@/domain/catalog";
import { groupBy } from "../batching";
import type { Product } from "../contract/terms";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleTerms } from "./account";
import { takesChildren } from "./child-prices";

/** The reference allows 99, but Google's error 1012 refuses more than this. */
export const MAX_CAPACITY = 20;

const localised = (name: string, text: string, { settings }: GoogleTerms) =>
  nest(name, tag("Text", { text, language: settings.language }));

function roomData(room: Product, rates: Product[], terms: GoogleTerms): Content {
  const capacity = (name: string, guests: number) => nest(name, Math.min(guests, MAX_CAPACITY));
  const children = takesChildren(room, terms) ? room.maxChildren : 0;
  // A child capacity cannot be 0, so an age keeps children out.
  const minAge = children > 0 ? terms.hotel.minChildAge : MAX_CHILD_AGE + 1;
  return nest(
    "RoomData",
    nest("RoomID", room.channelRoom),
    localised("Name", room.roomName, terms),
    localised("Description", room.roomName, terms),
    nest(
      "AllowablePackageIDs",
      rates.map(({ channelRate }) => nest("AllowablePackageID", channelRate)),
    ),
    capacity("Capacity", Math.min(room.maxOccupancy, room.maxAdults + children)),
    capacity("AdultCapacity", room.maxAdults),
    children > 0 && capacity("ChildCapacity", children),
    minAge > 0 && nest("OccupancySettings/MinAge", minAge),
  );
}

function packageData({ channelRate, rateName, cancellationTerms, mealPlan }: Product, terms: GoogleTerms) {
  const breakfast = mealPlan !== "room-only";
  return nest(
    "PackageData",
    nest("PackageID", channelRate),
    localised("Name", rateName, terms),
    localised("Description", cancellationTerms || rateName, terms),
    // Google's meal filters work only when both are stated.
    nest(
      "Meals",
      tag("Breakfast", { included: String(breakfast) }),
      tag("Dinner", { included: String(breakfast && mealPlan !== "breakfast") }),
    ),
  );
}

/** Every mapped room and rate. One that is no longer sold stays until it has been closed. */
export function propertyData(terms: GoogleTerms): Content {
  const products = terms.hotel.products.toSorted((a, b) => Number(b.selling) - Number(a.selling));
  const by = (code: "channelRoom" | "channelRate") => [
    ...groupBy(products, (product) => product[code]).values(),
  ];
  return tag(
    "PropertyDataSet",
    { action: "overlay" },
    nest("Property", terms.hotelCode),
    by("channelRoom").map((rates) => rates[0] && roomData(rates[0], rates, terms)),
    by("channelRate").map(([rate]) => rate && packageData(rate, terms)),
  );
}
