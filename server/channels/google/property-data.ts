import { mapValues, orderBy, uniq } from "es-toolkit";
import { MAX_CHILD_AGE } from "@/domain/catalog";
import { NO_PROPERTY_DETAILS, NO_RATE_PLAN_DETAILS, type RatePlanDetails } from "@/domain/content/content";
import { type Meal, servedMeals } from "@/domain/content/meals";
import type { Photo } from "@/domain/content/photo";
import { inLanguage, type Texts } from "@/domain/content/texts";
import type { Serving } from "@/domain/content/vocabulary";
import { isRefundable } from "@/domain/plan-terms";
import { groupBy } from "../batching";
import type { Product } from "../contract/terms";
import { limitsUnder } from "../guest-limits";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleTerms } from "./account";
import { takesChildren } from "./child-prices";
import { roomFeatures } from "./room-features";

/** The reference allows 99, but Google's error 1012 refuses more than this. */
export const MAX_CAPACITY = 20;

/** Google has one minimum for a room, whatever the rate, and takes none above 99. */
export const fewestInRoom = (room: Product, { hotel }: GoogleTerms) =>
  Math.min(limitsUnder("channelRoom", room, hotel).fewest, 99);

/**
 * The largest party that is sent a price. A larger one has none, and so is not offered the rate. Leaving out
 * a smaller party would achieve nothing, since it pays the price of the next.
 */
export const largestPriced = (guests: number, { guestLimits }: Product) =>
  Math.min(guests, guestLimits?.most ?? guests, MAX_CAPACITY);

/** Google knows a language by two letters, so "pt-BR" goes as "pt" unless that has a text of its own. */
function localised(name: string, texts: Texts): Content {
  const languages = uniq(Object.keys(texts).flatMap((key) => /^[a-z]{2}\b/.exec(key)?.[0] ?? []));
  const all = languages.map((language) => tag("Text", { text: inLanguage(texts, language)?.text, language }));
  return all.length > 0 && nest(name, all);
}

/** What is in the connection's own language, which is all that a name has. */
const ownText = (text: string, { settings }: GoogleTerms): Texts => ({ [settings.language]: text });

/** The name stands in where there is no description in the connection's language. */
function described(name: string, descriptions: Texts, terms: GoogleTerms): Texts {
  const { language } = terms.settings;
  const hasOwn = inLanguage(descriptions, language)?.language.startsWith(language);
  return hasOwn ? descriptions : { ...ownText(name, terms), ...descriptions };
}

const photoUrl = ({ urls, captions }: Photo) =>
  nest("PhotoURL", localised("Caption", captions), nest("URL", urls.large));

function roomData(room: Product, rates: Product[], terms: GoogleTerms): Content {
  const capacity = (name: string, guests: number) => nest(name, Math.min(guests, MAX_CAPACITY));
  const children = takesChildren(room, terms) ? room.maxChildren : 0;
  // A child capacity cannot be 0, so an age keeps children out.
  const minAge = children > 0 ? terms.hotel.minChildAge : MAX_CHILD_AGE + 1;
  const fewest = fewestInRoom(room, terms);
  const settings = [fewest > 1 && nest("MinOccupancy", fewest), minAge > 0 && nest("MinAge", minAge)];
  const content = terms.hotel.content?.roomType(room.roomId);
  return nest(
    "RoomData",
    nest("RoomID", room.channelRoom),
    localised("Name", ownText(room.roomName, terms)),
    localised("Description", described(room.roomName, content?.descriptions ?? {}, terms)),
    nest(
      "AllowablePackageIDs",
      rates.map(({ channelRate }) => nest("AllowablePackageID", channelRate)),
    ),
    capacity("Capacity", Math.min(room.maxOccupancy, room.maxAdults + children)),
    capacity("AdultCapacity", room.maxAdults),
    children > 0 && capacity("ChildCapacity", children),
    settings.some(Boolean) && nest("OccupancySettings", settings),
    content?.photos.map(photoUrl),
    content && roomFeatures(content),
  );
}

/** Plans that share a rate code share its terms, so Google is told the strictest of them. */
function refundable(rates: Product[]): Content {
  const all = rates.map(({ cancellation }) => cancellation);
  if (all.some((one) => one && !isRefundable(one))) return tag("Refundable", { available: "false" });
  const free = all.flatMap((one) => (one && isRefundable(one) ? [one] : []));
  if (free.length < all.length) return null;
  // Google's default is "midnight", which could be either end of the day.
  const deadlines = free.map(({ freeUntilDays: days, freeUntilTime: time = "23:59" }) => ({ days, time }));
  const [first] = orderBy(deadlines, ["days", "time"], ["desc", "asc"]);
  return (
    first &&
    tag("Refundable", {
      available: "true",
      refundable_until_days: first.days,
      refundable_until_time: `${first.time}:00`,
    })
  );
}

/** Google's meal filters work only when both meals are stated. A way that is not ticked is unsaid, not denied. */
function meals({ mealPlan }: Product, details: RatePlanDetails): Content {
  function attributesOf(wanted: Meal) {
    const { served } = servedMeals(mealPlan, details).find(({ meal }) => meal === wanted) ?? {};
    const ticked = (way: Serving) => (served?.includes(way) ? "true" : undefined);
    return {
      included: String(served !== undefined),
      buffet: ticked("buffet"),
      in_room: ticked("in-room"),
      in_private_space: ticked("private-space"),
    };
  }
  return nest("Meals", tag("Breakfast", attributesOf("breakfast")), tag("Dinner", attributesOf("dinner")));
}

function miles({ channelRate }: Product, { settings }: GoogleTerms): Content {
  const { loyaltyCampaign, loyaltyPoints, loyaltyRates = "" } = settings;
  const named = loyaltyRates.split(/[\s,;]+/).filter(Boolean);
  if (!loyaltyCampaign || (named.length > 0 && !named.includes(channelRate))) return null;
  return nest(
    "MilesIncluded",
    nest("LoyaltyCampaignID", loyaltyCampaign),
    loyaltyPoints !== undefined && nest("NumberOfMiles", loyaltyPoints),
  );
}

function packageData(rate: Product, sharing: Product[], terms: GoogleTerms) {
  const { channelRate, rateName, rateId, cancellationTerms } = rate;
  const { content } = terms.hotel;
  const plan = content?.ratePlan(rateId);
  const { amenities, checkInFrom, checkOutUntil } = content?.property ?? NO_PROPERTY_DETAILS;
  // The hotel's terms in its own words have no other place, so they follow each description.
  const descriptions = mapValues(plan?.descriptions ?? {}, (text) => `${text} ${cancellationTerms}`.trim());
  return nest(
    "PackageData",
    nest("PackageID", channelRate),
    localised("Name", ownText(rateName, terms)),
    localised("Description", described(cancellationTerms || rateName, descriptions, terms)),
    miles(rate, terms),
    refundable(sharing),
    amenities.includes("free-wifi") && nest("InternetIncluded", "true"),
    amenities.includes("free-parking") && nest("ParkingIncluded", "true"),
    plan?.photos.map(photoUrl),
    meals(rate, plan ?? NO_RATE_PLAN_DETAILS),
    checkInFrom && nest("CheckinTime", checkInFrom),
    checkOutUntil && nest("CheckoutTime", checkOutUntil),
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
    { action: terms.settings.propertyData },
    nest("Property", terms.hotelCode),
    by("channelRoom").map((rates) => rates[0] && roomData(rates[0], rates, terms)),
    by("channelRate").map((rates) => {
      const onSale = rates.filter(({ selling }) => selling);
      return rates[0] && packageData(rates[0], onSale.length > 0 ? onSale : rates, terms);
    }),
  );
}
