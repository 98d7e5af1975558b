import { msg } from "@/domain/message";
import { isNight } from "@/domain/night";
import type { Landing, ListedProperty } from "../contract/landing";
import { tag, xmlDocument } from "../xml/write";
import type { Settings } from "./account";

// Google fills in what is in brackets. The names for the party and the room are inference from other
// partners' files, so a link in which they are left as they are must still work.
const LINK =
  "hotel=(PARTNER-HOTEL-ID)&checkIn=(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)" +
  "&checkOut=(CHECKOUTYEAR)-(CHECKOUTMONTH)-(CHECKOUTDAY)&adults=(NUM-ADULTS)" +
  "(FOR-EACH-CHILD-AGE)&age=(CHILD-AGE)(END-FOR-EACH)&room=(PARTNER-ROOM-ID)";

function listing({ hotelCode, name, address, position, phone }: ListedProperty) {
  const parts = {
    addr1: address?.street,
    city: address?.city,
    province: address?.region,
    postal_code: address?.postalCode,
  };
  const components = Object.entries(parts).map(([name, text]) => text && tag("component", { name }, text));
  return tag(
    "listing",
    {},
    tag("id", {}, hotelCode),
    tag("name", {}, name),
    tag("address", { format: "simple" }, components),
    tag("country", {}, address?.country),
    position && [tag("latitude", {}, position.latitude), tag("longitude", {}, position.longitude)],
    phone && tag("phone", { type: "main" }, phone),
  );
}

export const landing: Landing<Settings> = {
  missing: ({ address, position, phone }) => [
    ...(address?.street && address.city && address.country ? [] : [msg("google.listingNeedsAddress")]),
    ...(position || phone ? [] : [msg("google.listingNeedsPlace")]),
  ],

  files(properties, { settings, url }) {
    const language = settings.language.slice(0, 2);
    // The name that guests see beside the price. That of one hotel would be wrong for the rest of a group.
    const name = properties.length === 1 ? properties[0].name : new URL(url).hostname;
    const page = tag(
      "PointOfSale",
      { id: "roomwire" },
      tag("DisplayNames", { display_text: name, display_language: language }),
      tag("Match", { status: "yes" }),
      tag("URL", {}, `${url}?${LINK}`),
    );
    const list = tag("listings", {}, tag("language", {}, language), properties.map(listing));
    return [
      { label: msg("google.hotelList"), fileName: "hotel-list.xml", text: xmlDocument(list) },
      {
        label: msg("google.landingPages"),
        fileName: "landing-pages.xml",
        text: xmlDocument(tag("PointsOfSale", {}, page)),
      },
    ];
  },

  readLink(query) {
    const numbers = (name: string) =>
      query
        .getAll(name)
        .flatMap((text) => /^\d+/.exec(text) ?? [])
        .map(Number);
    const [checkIn, checkOut] = [query.get("checkIn") ?? "", query.get("checkOut") ?? ""];
    const [adults] = numbers("adults");
    return {
      hotelCode: query.get("hotel") ?? "",
      ...(isNight(checkIn) && isNight(checkOut) && { checkIn, checkOut }),
      ...(adults && { adults, childAges: numbers("age") }),
      channelRoom: query.get("room") ?? undefined,
    };
  },
};
