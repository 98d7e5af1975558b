import type { MealPlan, RatePlan, RoomType } from "@/domain/catalog";
import type { Address, Bed, RatePlanDetails } from "@/domain/content/content";
import { servedMeals } from "@/domain/content/meals";
import { type Photo, photoPath } from "@/domain/content/photo";
import { inLanguage, type Texts } from "@/domain/content/texts";
import { logoPath, textColourOn } from "@/domain/direct/page";
import { listParam, type Message, msg } from "@/domain/message";
import { type PageSetup, takesBookings } from "./page-setup";
import type { Visitor } from "./visitor";

export type Reader = Pick<Visitor, "wording" | "language">;

/** The hotel's own words, with the language that they are in. */
export const textFor = ({ language }: Reader, texts: Texts) => inLanguage(texts, language) ?? null;

function describePhotos(reader: Reader, photos: Photo[]) {
  return photos.map(({ id, captions }) => ({
    url: photoPath(id, "medium"),
    caption: textFor(reader, captions)?.text ?? null,
  }));
}

function describeAddress(
  { wording }: Reader,
  { street, postalCode, city, region, country }: Address,
): string {
  const countryName = country && wording.country(country);
  return [street, [postalCode, city].join(" ").trim(), region, countryName].filter(Boolean).join(", ");
}

/** What every page for guests shows around its content. */
export function describeHotel(reader: Reader, setup: PageSetup) {
  const { property, page, content, connection } = setup;
  const { address, phone, email, website, checkInFrom, checkInUntil, checkOutUntil } = content.property;
  const times = [
    checkInFrom &&
      (checkInUntil
        ? msg("book.checkInBetween", { from: checkInFrom, until: checkInUntil })
        : msg("book.checkInFrom", { from: checkInFrom })),
    checkOutUntil && msg("book.checkOutUntil", { until: checkOutUntil }),
  ];
  return {
    code: property.code,
    name: property.name,
    logo: page.logo && { url: logoPath(page.logo.id), width: page.logo.width, height: page.logo.height },
    colours: page.colour ? { main: page.colour, text: textColourOn(page.colour) } : null,
    address: address && describeAddress(reader, address),
    ...{ phone, email, website },
    times: times.flatMap((time) => (time ? reader.wording.say(time) : [])),
    hasTerms: textFor(reader, page.terms) !== null,
    hasPrivacy: textFor(reader, page.privacy) !== null,
    isPreview: connection.state === "inactive",
    isClosed: connection.state !== "inactive" && !takesBookings(setup),
  };
}

/** For a visitor who has not searched yet. */
export function describeProperty(reader: Reader, { content }: PageSetup) {
  const { descriptions, photos, amenities } = content.property;
  return {
    description: textFor(reader, descriptions),
    photos: describePhotos(reader, photos),
    amenities: amenities.map((amenity) => reader.wording.say(msg(`amenity.property-${amenity}`))),
  };
}

function describeBed({ kind, count, widthCm: width, lengthCm: length }: Bed): Message {
  const bed = { count, kind: msg(`amenity.bed-${kind}`) };
  if (!width) return length ? msg("book.bedLong", { ...bed, length }) : msg("book.bed", bed);
  return length ? msg("book.bedSized", { ...bed, width, length }) : msg("book.bedWide", { ...bed, width });
}

function describeSize({ soldBy, minOccupancy, maxOccupancy: guests }: RoomType): Message {
  if (soldBy === "bed") return msg("book.byTheBed");
  if (!minOccupancy || minOccupancy === 1) return msg("book.sleeps", { guests });
  return minOccupancy === guests
    ? msg("book.sleepsExactly", { guests })
    : msg("book.sleepsBetween", { fewest: minOccupancy, guests });
}

export function describeRoomType(reader: Reader, { content }: PageSetup, roomType: RoomType) {
  const { descriptions, photos, beds, squareMetres, views, amenities } = content.roomType(roomType.id);
  const { say } = reader.wording;
  const bedList = beds.map(describeBed);
  const facts: Message[] = [
    describeSize(roomType),
    ...(squareMetres ? [msg("book.size", { squareMetres })] : []),
    ...(bedList.length > 0 ? [msg("book.beds", { beds: listParam(bedList, "comma") })] : []),
    ...views.map((view) => msg("book.view", { view: msg(`amenity.view-${view}`) })),
  ];
  return {
    code: roomType.code,
    name: roomType.name,
    description: textFor(reader, descriptions),
    photos: describePhotos(reader, photos),
    facts: facts.map(say),
    amenities: amenities.map((amenity) => say(msg(`amenity.room-${amenity}`))),
  };
}

/** "Half board · Breakfast: buffet". Where breakfast is the only meal, it is named once. */
function describeMeals({ wording }: Reader, mealPlan: MealPlan, details: RatePlanDetails): string {
  const servings = servedMeals(mealPlan, details).flatMap(({ meal, served }) => {
    const ways = served.map((way) => msg(`book.served-${way}`));
    return ways.length > 0 ? [msg(`book.${meal}Served`, { ways: listParam(ways, "comma") })] : [];
  });
  const board = mealPlan === "breakfast" && servings.length > 0 ? [] : [msg(`desk.meals-${mealPlan}`)];
  return [...board, ...servings].map(wording.say).join(" · ");
}

export function describeRatePlan(
  reader: Reader,
  { content }: PageSetup,
  { id, code, name, mealPlan }: RatePlan,
) {
  const details = content.ratePlan(id);
  return {
    code,
    name,
    description: textFor(reader, details.descriptions),
    photos: describePhotos(reader, details.photos),
    meals: describeMeals(reader, mealPlan, details),
  };
}
