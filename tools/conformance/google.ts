import { existsSync } from "node:fs";
import { join } from "node:path";
import { TAX_BASES, type Tax } from "@/domain/catalog";
import type { Content } from "@/domain/content/content";
import { BED_KINDS, ROOM_AMENITIES, SERVINGS, VIEWS } from "@/domain/content/vocabulary";
import type { RateNight } from "@/domain/fields";
import type { Product } from "@/server/channels/contract/terms";
import { settingsSchema } from "@/server/channels/google/account";
import { write } from "@/server/channels/google/call";
import { google } from "@/server/channels/google/connector";
import { propertyData } from "@/server/channels/google/property-data";
import { rateMessages, removalOfOtherPrices } from "@/server/channels/google/rates";
import { CONTENT } from "@/server/channels/testing/content";
import {
  AROUND,
  DOUBLE,
  HARBOUR,
  NOW,
  PLAIN_NIGHT,
  scriptedLink,
  testTerms,
} from "@/server/channels/testing/links";
import { nest } from "@/server/channels/xml/write";
import type { Check } from "./check";
import type { Emitted } from "./emitted";
import { validate } from "./schemas";

/** Google has none for promotions, modifications or extra guests. */
const SCHEMAS = {
  OTA_HotelRateAmountNotifRQ: "ota_hotel_rate_amount_notif_rq.xsd",
  OTA_HotelAvailNotifRQ: "ota_hotel_avail_notif_rq.xsd",
  OTA_HotelInvCountNotifRQ: "ota_hotel_inv_count_notif_rq.xsd",
  TaxFeeInfo: "tax_fee_info.xsd",
  Transaction: "transaction.xsd",
};

const TAXES: Tax[] = [
  { name: "Levy", percent: 2.5, amount: null, basis: "stay", included: false },
  ...TAX_BASES.map((basis) => ({ name: basis, percent: null, amount: 250, basis, included: false })),
  {
    ...{ name: "Tourist tax", percent: null, amount: 200, basis: "guest-night", included: false },
    ...{ minAge: 13, season: { from: "11-01", to: "02-28" }, maxNights: 7 },
  },
];

const RESTRICTED: RateNight = {
  ...PLAIN_NIGHT,
  ...{ closed: true, closedToArrival: true, closedToDeparture: true, minAdvanceDays: 2, maxAdvanceDays: 999 },
  ...{ minStayArrival: 2, maxStayArrival: 9, minStayThrough: 3, maxStayThrough: 8 },
  childPrices: [
    { bucket: "baby", amount: 0 },
    { bucket: "child", percent: 33.3 },
  ],
};

async function emit(label: string, currency: string, night: RateNight, taxes: Tax[]): Promise<Emitted[]> {
  const buckets = [
    { code: "baby", minAge: 0, maxAge: 0 },
    { code: "child", minAge: 1, maxAge: 17 },
  ];
  const account = { credentials: { partnerKey: "key <&>" }, settings: settingsSchema.parse({}), currency };
  const { link, requests } = scriptedLink({ ...account, hotel: { ...HARBOUR, buckets, taxes } }, () => ({
    text: "<Reply><Errors><Error>Only the request matters here</Error></Errors></Reply>",
  }));
  const cells = { channelRoom: "DBL", from: "2031-03-01", to: "2031-04-15" };
  const updates = [
    {
      ...cells,
      channelRate: null,
      values: google.calendar.expressRoom({ available: 3, closed: false }, "DBL", link),
    },
    { ...cells, channelRate: "FLEX", values: google.calendar.expressRate(night, DOUBLE, link, AROUND) },
  ];
  for (const document of google.deliveries?.documents?.(link) ?? [])
    await document.send({ exists: false, memo: null }, link);
  for (const message of google.calendar.batch(updates, link)) await google.calendar.send(message, link);
  return requests.map(({ purpose, body = "" }) => ({
    name: `${purpose} (${label}, ${currency})`,
    xml: body,
  }));
}

/** The pricing feed's schema has these with the same types, in another order, so each is checked by itself. */
const PARTS = [
  "Description",
  "OccupancySettings",
  "PhotoURL",
  "RoomFeatures",
  "Refundable",
  "InternetIncluded",
  "ParkingIncluded",
  "Meals",
  "CheckinTime",
  "CheckoutTime",
];

function emitPropertyParts(): Emitted[] {
  const everything = {
    beds: BED_KINDS.map((kind) => ({ kind, count: 1, widthCm: 90, lengthCm: 200 })),
    views: [...VIEWS],
  };
  const amenities = ROOM_AMENITIES.filter((amenity) => amenity !== "shared-bathroom");
  const content: Content = {
    ...CONTENT,
    property: { ...CONTENT.property, amenities: ["free-wifi", "free-parking"] },
    roomType: (id) => ({ ...CONTENT.roomType(id), ...everything, amenities }),
    ratePlan: (id) => ({ ...CONTENT.ratePlan(id), breakfastServed: [...SERVINGS] }),
  };
  const product: Product = {
    ...DOUBLE,
    mealPlan: "breakfast",
    cancellation: { freeUntilDays: 2 },
    guestLimits: { fewest: 2, most: null },
  };
  const hotel = { ...HARBOUR, content, products: [product] };
  const { xml } = nest("All", propertyData(testTerms({ settings: settingsSchema.parse({}), hotel })));
  return PARTS.map((name) => {
    const [part = `<No${name}/>`] = new RegExp(`<${name} [^>]*/>|<${name}>.*?</${name}>`).exec(xml) ?? [];
    const dataSet = `<PropertyDataSet><Property>1</Property><RoomData>${part}</RoomData></PropertyDataSet>`;
    return { name, xml: `<Transaction timestamp="2031-01-01T00:00:00Z">${dataSet}</Transaction>` };
  });
}

/** The overlay and the delta of prices by length of stay, and the removal of each kind of prices. */
function emitStayPrices(currency: string): Emitted[] {
  const termsFor = (pricing: string) => testTerms({ settings: settingsSchema.parse({ pricing }), currency });
  const [byLength, nightly] = [termsFor("length-of-stay"), termsFor("nightly")];
  const cells = { channelRoom: "DBL", channelRate: "FLEX", from: "2031-03-01", to: "2031-04-15" };
  const derived = [9000, 18001, 24500].map((total) => ({
    guests: [total, total + 2000],
    brackets: [{ maxAge: 11, amount: 1000 }],
  }));
  return [
    ...rateMessages([{ ...cells, values: { derived } }], byLength),
    ...[byLength, nightly].map((terms) => removalOfOtherPrices([cells], terms)),
  ].map((message) => ({
    name: `Rates (by length of stay, ${message.attributes?.NotifType}, ${currency})`,
    xml: write(message, NOW, "key"),
  }));
}

export async function checkGoogle(folder: string): Promise<Check[]> {
  const schemas = join(folder, "schemas", "google-ari");
  if (!existsSync(schemas)) return [{ name: "google-ari", problem: `${schemas} is missing.` }];
  const cases = ["EUR", "JPY", "KWD"].flatMap((currency) => [
    emit("cleared, no taxes", currency, PLAIN_NIGHT, []),
    emit("restricted, taxed", currency, RESTRICTED, TAXES),
    Promise.resolve(emitStayPrices(currency)),
  ]);
  const emitted = (await Promise.all(cases)).flat();

  const checks: Check[] = [];
  for (const [root, entry] of Object.entries(SCHEMAS)) {
    const messages =
      root === "Transaction" ? emitPropertyParts() : emitted.filter(({ xml }) => xml.includes(`?><${root} `));
    if (messages.length === 0) checks.push({ name: `google-ari: ${root}`, problem: "None was written." });
    const problems = await validate(schemas, entry, messages);
    checks.push(
      ...messages.map(({ name }, at) => ({ name: `google-ari: ${name}`, problem: problems[at] ?? null })),
    );
  }
  return checks;
}
