import type { CatalogRecords } from "@/domain/catalog";
import type { Target } from "@/domain/edits/cell-value";
import { MAX_NTH_CHILD, RESTRICTIONS } from "@/domain/fields";
import { fieldLabel } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { describeAges } from "@/domain/set-up/child-policy";
import { upTo } from "@/domain/up-to";
import { headerKey, meaningOfHeader } from "@/server/tables/cells";

export const STAMP_HEADER = "Export stamp";

/** Columns that say which nights a row is about, or that set nothing. */
const SYNONYMS_OF_OTHERS = {
  date: "Date, Night, Stay date, Datum",
  from: "From, From date, Date from, Start, Start date, First night",
  to: "To, To date, Date to, End, End date, Until, Last night",
  weekdays: "Weekdays, Weekday, Day, Days, Day of week, Days of week",
  roomType: "Room type, Room, Room type code, Room type name, Room code, Room name, Room category",
  ratePlan: "Rate plan, Plan, Rate plan code, Rate plan name, Rate code, Rate name",
  currency: "Currency",
  sold: "Sold, Booked, Rooms sold",
  held: "Held, Rooms held",
  stamp: STAMP_HEADER,
  notes: "Notes, Note, Comments, Comment, Remarks",
};
export type Role = keyof typeof SYNONYMS_OF_OTHERS;

/** Besides each field's label and its name in the API. */
const SYNONYMS = {
  inventory: "Allotment, Total rooms",
  available: "Availability, Avail, Rooms available, Available rooms, Rooms to sell",
  price: "Rate, Base price, Base rate, Nightly price, Nightly rate, Price per night, Amount",
  closed: "Stop sell, Stop sale, Stop sales, Close",
  closedToArrival: "CTA, Closed on arrival, Closed for arrival, No arrival",
  closedToDeparture: "CTD, Closed on departure, Closed for departure, No departure",
  minStayArrival: "Min LOS, Min nights, Min length of stay, Min stay on arrival",
  minStayThrough: "Min LOS through",
  maxStayArrival: "Max LOS, Max nights, Max length of stay, Max stay on arrival",
  maxStayThrough: "Max LOS through",
  exactStay: "Exact LOS, Exact length of stay",
  minAdvanceDays: "Min advance, Min days in advance, Min lead time",
  maxAdvanceDays: "Max advance, Max days in advance, Max lead time",
};

export type Meaning = Target | { role: Role };

const ORDINALS = ["1st", "2nd", "3rd"];
const SPELT_ORDINALS = ["first", "second", "third"];

export function headerOf(target: Target): string {
  if (target.field === "adultPrices") return `Price ${target.adults} adult${target.adults === 1 ? "" : "s"}`;
  if (target.field !== "childPrices")
    return target.field === "roomClosed" ? "Room closed" : inEnglish(fieldLabel(target.field));
  const { bucket, nthChild } = target.child;
  return nthChild ? `${ORDINALS[nthChild - 1]} child ${bucket}` : `Child ${bucket}`;
}

/** The columns that a property's prices can need, in the order of an export. */
export function priceTargets({ roomTypes, buckets }: CatalogRecords): Target[] {
  const maxAdults = Math.max(0, ...roomTypes.map((roomType) => roomType.maxAdults));
  return [
    ...upTo(maxAdults).map((adults): Target => ({ field: "adultPrices", adults })),
    ...buckets.flatMap(({ code: bucket }) =>
      [{ bucket }, ...upTo(MAX_NTH_CHILD).map((nthChild) => ({ bucket, nthChild }))].map(
        (child): Target => ({ field: "childPrices", child }),
      ),
    ),
  ];
}

function spellingsOf(target: Target, { buckets }: CatalogRecords): string[] {
  if (target.field === "adultPrices") {
    const party = [`${target.adults} adult`, `${target.adults} adults`];
    const priced = party.flatMap((who) => [who, `Price ${who}`, `Price for ${who}`, `${who} price`]);
    return [...priced, `adultPrices ${target.adults}`, `Adult price ${target.adults}`];
  }
  if (target.field !== "childPrices") return [];
  const { bucket, nthChild } = target.child;
  const names = [bucket, ...buckets.filter(({ code }) => code === bucket).map(describeAges)];
  const nths = nthChild ? [ORDINALS[nthChild - 1], SPELT_ORDINALS[nthChild - 1]] : [""];
  return names.flatMap((name) =>
    nths.flatMap((nth) => [
      `${nth} child ${name}`,
      `${nth} child price ${name}`,
      `${nth} child ${name} price`,
      `Price ${nth} child ${name}`,
      `${nth} childPrices ${name}`,
      ...(name === bucket ? [`${nth} ${name} price`] : []),
    ]),
  );
}

/** Gives the function that says what a header means at this property. */
export function headerReader(catalog: CatalogRecords): (header: string) => Meaning | undefined {
  const prices = priceTargets(catalog);
  const exact = new Map(prices.map((target) => [headerOf(target), target]));
  const meanings = new Map<string, Meaning>();
  const learn = (meaning: Meaning, spellings: string[]) => {
    for (const spelling of spellings) meanings.set(headerKey(spelling), meaning);
  };
  for (const target of prices) learn(target, spellingsOf(target, catalog));
  for (const field of ["inventory", "available", "price", ...RESTRICTIONS] as const) {
    learn({ field }, [field, inEnglish(fieldLabel(field)), ...SYNONYMS[field].split(",")]);
  }
  learn({ field: "roomClosed" }, ["Room closed", "Room type closed"]);
  for (const [role, synonyms] of Object.entries(SYNONYMS_OF_OTHERS) as [Role, string][]) {
    learn({ role }, synonyms.split(","));
  }

  return (header) => exact.get(header) ?? meaningOfHeader(meanings, header, catalog.property.currency);
}
