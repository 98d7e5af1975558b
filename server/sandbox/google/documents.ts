import type { Hotel } from "../core/state";
import { find, findAll, readXml, type XmlElement } from "../xml/read-xml";
import { rewrite } from "../xml/write-xml";
import { demand } from "./replies";

/** The reference allows 99, but the list of errors refuses more than this. */
const MOST_GUESTS = 20;

const textOf = (from: XmlElement, name: string) => find(from, name)?.text.trim() ?? "";

/** Kept under its element's name. Only property data is merged, so anything else must be an overlay or empty. */
function keep(
  document: XmlElement,
  hotel: Hotel,
  name: string,
  isOverlay = document.attributes.action === "overlay",
) {
  if (isOverlay) hotel.documents = { ...hotel.documents, [name]: rewrite(document).xml };
  else demand(document.children.length === 0, "The sandbox takes overlays only");
}

function checkContent(data: XmlElement): void {
  const photos = findAll(data, "PhotoURL");
  const texts = [data, ...photos].flatMap(({ children }) =>
    children.flatMap((child) => findAll(child, "Text")),
  );
  for (const { attributes } of texts)
    demand(
      attributes.text && /^[a-z]{2}$/.test(attributes.language ?? ""),
      "A text needs a two-letter language",
    );
  for (const photo of photos)
    demand(/^https?:\/\//.test(textOf(photo, "URL")), "A photo needs a whole address");
  for (const bed of findAll(data, "RoomFeatures", "Beds", "Bed"))
    for (const { name, attributes } of bed.children)
      demand(
        attributes.unit === "cm" && /^[1-9]\d*$/.test(attributes.number ?? ""),
        `${name} should be in whole centimetres`,
      );
  for (const { attributes } of find(data, "Meals")?.children ?? [])
    demand(attributes.included, "A meal needs included");
  const miles = find(data, "MilesIncluded");
  if (miles) demand(textOf(miles, "LoyaltyCampaignID"), "MilesIncluded needs a LoyaltyCampaignID");
  const refund = find(data, "Refundable")?.attributes;
  if (refund?.available === "true")
    demand(Number(refund.refundable_until_days) <= 330, "refundable_until_days should be from 0 to 330");
}

/** A delta replaces the rooms and packages that it names, and leaves the others. */
function merged(delta: XmlElement, hotel: Hotel): XmlElement {
  const idOf = (data: XmlElement) => `${data.name} ${textOf(data, "RoomID")} ${textOf(data, "PackageID")}`;
  const named = new Set(delta.children.map(idOf));
  const before = readXml(hotel.documents?.property ?? "<none/>").root?.children ?? [];
  return { ...delta, children: [...delta.children, ...before.filter((data) => !named.has(idOf(data)))] };
}

export function keepPropertyData(dataSet: XmlElement, hotel: Hotel): void {
  const [rooms, packages] = [findAll(dataSet, "RoomData"), findAll(dataSet, "PackageData")];
  demand(rooms.length + packages.length > 0, "RoomData or PackageData is required");
  demand(
    packages.every((data) => textOf(data, "PackageID")),
    "PackageID is required",
  );
  const restricted = (list: XmlElement[], name: string) => list.some((data) => find(data, name));
  demand(
    !restricted(rooms, "AllowablePackageIDs") || !restricted(packages, "AllowableRoomIDs"),
    "Use AllowablePackageIDs or AllowableRoomIDs, not both",
  );
  for (const room of rooms) {
    demand(textOf(room, "RoomID"), "RoomID is required");
    const fewest = find(room, "OccupancySettings", "MinOccupancy")?.text ?? "1";
    demand(/^[1-9]\d?$/.test(fewest), "MinOccupancy should be from 1 to 99");
    for (const { name, text } of room.children.filter((child) => child.name.endsWith("Capacity"))) {
      demand(/^[1-9]\d*$/.test(text), `${name} should be a positive whole number`, "1013");
      demand(Number(text) <= MOST_GUESTS, `${name} should be ${MOST_GUESTS} or less`, "1012");
    }
  }
  for (const data of [...rooms, ...packages]) checkContent(data);
  keep(dataSet.attributes.action === "overlay" ? dataSet : merged(dataSet, hotel), hotel, "property", true);

  // Property data is how Google comes to know a room or a rate. Those of the set-up stay listed.
  const nameOf = (data?: XmlElement) => find(data, "Name", "Text")?.attributes.text?.slice(0, 64);
  for (const data of rooms) {
    const code = textOf(data, "RoomID");
    const maxAdults = Math.min(50, Number(textOf(data, "AdultCapacity") || 2));
    const known = hotel.rooms.find((room) => room.code === code);
    const room = known ?? { code, name: nameOf(data) || code.slice(0, 64), maxAdults, rates: [] };
    if (!known) hotel.rooms.push(room);
    const allowed = findAll(data, "AllowablePackageIDs", "AllowablePackageID").map(({ text }) => text.trim());
    for (const offer of packages) {
      const id = textOf(offer, "PackageID");
      if ((allowed.length > 0 && !allowed.includes(id)) || room.rates.some((rate) => rate.code === id))
        continue;
      room.rates.push({ code: id, name: nameOf(offer) || id.slice(0, 64), readOnly: false });
    }
  }
}

export function keepTaxes(property: XmlElement, hotel: Hotel): void {
  for (const charge of [...findAll(property, "Taxes", "Tax"), ...findAll(property, "Fees", "Fee")]) {
    const terms = ["Type", "Basis", "Period"].map((name) => textOf(charge, name)).join(" ");
    demand(
      /^(percent|amount) (room|person) (stay|night)$/.test(terms),
      "Type, Basis and Period are required",
    );
    demand(find(charge, "Amount") ?? find(charge, "AgeBrackets"), "An amount is required");
    for (const dates of charge.children.filter(({ name }) => name.endsWith("Dates")))
      demand(dates.children.length >= 1 && dates.children.length <= 20, `${dates.name} takes 1 to 20 ranges`);
    const application = find(charge, "StayDates")?.attributes.application;
    demand(
      !find(charge, "StayDates") || /^(all|any|overlap)$/.test(application ?? ""),
      "StayDates needs an application",
    );
  }
  keep(property, hotel, "taxes", true);
}

export function keepExtraGuestCharges(charges: XmlElement, hotel: Hotel): void {
  const path = ["ExtraGuestCharge", "AgeBrackets", "ChildAgeBrackets", "ChildAgeBracket"];
  for (const { attributes } of findAll(charges, ...path)) {
    const prices = ["amount", "percentage", "discount_amount"].filter((name) => name in attributes);
    demand(
      Number(attributes.max_age) <= 17 && prices.length === 1,
      "A bracket needs max_age and one kind of price",
    );
  }
  keep(charges, hotel, "extra guest charges");
}

export function keepPromotions(promotions: XmlElement, hotel: Hotel): void {
  for (const promotion of findAll(promotions, "Promotion")) {
    const percentage = Number(find(promotion, "Discount")?.attributes.percentage);
    demand(
      promotion.attributes.id && percentage >= 0 && percentage <= 100,
      "A promotion needs an id and a percentage",
    );
  }
  keep(promotions, hotel, "promotions");
}

export function keepRateModifications(modifications: XmlElement, hotel: Hotel): void {
  for (const modification of findAll(modifications, "ItineraryRateModification")) {
    const multiplier = Number(
      find(modification, "ModificationActions", "PriceAdjustment")?.attributes.multiplier,
    );
    demand(
      modification.attributes.id && multiplier > 0,
      "A modification needs an id and a positive multiplier",
    );
  }
  keep(modifications, hotel, "rate modifications");
}
