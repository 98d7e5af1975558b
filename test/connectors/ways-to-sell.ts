import { day } from "@/test/hotel";

/** The first hotels sell plain rooms. Each of the next sells in one of the other ways, and so on in turn. */
const PLAIN_HOTELS = 4;

function halfBoard(buckets) {
  const perChild = buckets
    .slice(1)
    .map(({ code: bucket }, at: number) => ({ bucket, amount: 12.5 + 5 * at }));
  return { ratePlan: "NRF", parent: { ratePlan: "BAR", perAdult: "35", perChild } };
}

const WAYS = [
  async function perPerson({ catalog }, property: string, buckets) {
    await catalog.updateRatePlan({ property, ratePlan: "BAR", perPerson: true });
    await catalog.updateRatePlan({ property, ...halfBoard(buckets) });
  },
  async function bedsInAWhole({ catalog }, property: string) {
    const bed = { property, roomType: "SGL" };
    await catalog.updateRoomType({ ...bed, soldBy: "bed", units: 6 });
    await catalog.updateRoomType({ property, roomType: "DBL", parts: [{ roomType: "SGL", count: 2 }] });
  },
  async function linkedWithSupplements({ catalog }, property: string, buckets) {
    const double = { property, roomType: "DBL", ratePlan: "BAR" };
    await catalog.updateRoomRate({
      ...double,
      baseOccupancy: 2,
      adultOffsets: null,
      adultPercents: { 1: -25, 3: 20 },
    });
    await catalog.updateRoomType({
      property,
      roomType: "SGL",
      priceFrom: { roomType: "DBL", percent: -12.5 },
    });
    await catalog.updateRatePlan({ property, ...halfBoard(buckets) });
  },
  async function longStaysAndTouristTax({ catalog }, property: string) {
    const tiers = [
      { nights: 2, percent: -7.5 },
      { nights: 4, percent: -15 },
    ];
    await catalog.updateRatePlan({ property, ratePlan: "BAR", stayDiscounts: tiers });
    // Searches arrive before, in and after each season. The second crosses New Year, with a short gap.
    const dates = (from: number, to: number) => ({ from: day(from).slice(5), to: day(to).slice(5) });
    const taxes = [
      {
        name: "Tourist tax",
        amount: "2.50",
        basis: "guest-night",
        minAge: 8,
        season: dates(3, 10),
        maxNights: 2,
      },
      { name: "Resort fee", amount: "4", basis: "night", season: dates(7, 4), maxNights: 3 },
      { name: "Beach", amount: "6", basis: "guest", minAge: 14, season: dates(8, 9) },
      { name: "VAT", percent: 10, included: true, season: dates(0, 6) },
    ];
    await catalog.setTaxes({ property, taxes });
  },
  async function limitsOnGuests({ catalog }, property: string) {
    await catalog.updateRoomType({ property, roomType: "DBL", minOccupancy: 2 });
    await catalog.updateRatePlan({ property, ratePlan: "NRF", maxOccupancy: 2 });
  },
];

export const HOTELS = PLAIN_HOTELS + WAYS.length;

/** Changes the set-up of the random hotel with this index. */
export async function chooseWayToSell(api, property: string, buckets, index: number) {
  await WAYS[(index % HOTELS) - PLAIN_HOTELS]?.(api, property, buckets);
}
