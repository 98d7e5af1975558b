import type { RateNight } from "@/domain/fields";
import type { HttpRequest, Link } from "../contract/link";
import type { Hotel, Product, Terms } from "../contract/terms";

export const NOW = new Date("2031-02-10T09:30:47.123Z");

/** Open at 120.00, with no restriction. */
export const PLAIN_NIGHT: RateNight = {
  price: 12000,
  adultPrices: null,
  childPrices: null,
  closed: false,
  closedToArrival: false,
  closedToDeparture: false,
  minStayArrival: null,
  minStayThrough: null,
  maxStayArrival: null,
  maxStayThrough: null,
  exactStay: null,
  minAdvanceDays: null,
  maxAdvanceDays: null,
};

export const HOTEL = "4100";
export const ROOM = "410001";
export const [FLEXIBLE, SAVER] = ["71", "72"] as const;

export const DOUBLE: Product = {
  ...{ channelRoom: ROOM, roomName: "Double", units: 5, maxAdults: 2, maxChildren: 1, maxOccupancy: 3 },
  ...{ channelRate: FLEXIBLE, rateName: "Flexible", mealPlan: "room-only", cancellationTerms: "" },
  ...{ baseOccupancy: 2, defaultChildPrices: null, selling: true },
  ...{ roomId: 11, rateId: 21, retired: { room: false, rate: false } },
};

export const AROUND = { available: 5 };

export const HARBOUR: Hotel = {
  id: 7,
  name: "Harbour",
  horizon: 500,
  childrenAllowed: true,
  minChildAge: 0,
  buckets: [],
  year: 2030,
  taxes: [],
  products: [DOUBLE, { ...DOUBLE, channelRate: SAVER, rateName: "Saver", rateId: 22 }],
  promotions: [],
};

export function testTerms<S>(given: Pick<Terms<S>, "settings"> & Partial<Terms<S>>): Terms<S> {
  return {
    hotelCode: HOTEL,
    currency: "EUR",
    timezone: "UTC",
    hotel: HARBOUR,
    learned: {},
    inboundUrl: null,
    ...given,
  };
}

type Given<C, S> = Pick<Link<C, S>, "credentials" | "settings"> & Partial<Link<C, S>>;

/** A link with a fixed clock, which keeps its token and what it learns in memory. */
export function testLink<C, S>(given: Given<C, S> & Pick<Link<C, S>, "http">): Link<C, S> {
  let token: string | null = null;
  const terms = testTerms(given);
  return {
    ...terms,
    endpoint: null,
    now: () => NOW,
    token: {
      load: async (rejected) => (token === rejected ? null : token),
      save: async (issued) => {
        token = issued;
      },
    },
    renewGrant: (use) => use("refresh-token"),
    learn: async (facts) => void Object.assign(terms.learned, facts),
    ...given,
  };
}

export type Script = (request: HttpRequest) => { text: string; status?: number; headers?: HeadersInit };

/** A link that calls nothing: the script answers, and the requests are kept. */
export function scriptedLink<C, S>(given: Given<C, S>, script: Script) {
  const requests: HttpRequest[] = [];
  async function http(request: HttpRequest) {
    requests.push(request);
    const { text, status = 200, headers } = script(request);
    return { text, status, headers: new Headers(headers) };
  }
  return { link: testLink({ ...given, http }), requests };
}
