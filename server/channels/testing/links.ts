import type { RateNight } from "@/domain/fields";
import type { HttpRequest, Link } from "../connector";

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

export const DOUBLE = { maxAdults: 2, maxChildren: 1, baseOccupancy: 2 };

type Given<C, S> = Pick<Link<C, S>, "credentials" | "settings"> & Partial<Link<C, S>>;

/** A link with a fixed clock, which keeps its token in memory. */
export function testLink<C, S>(given: Given<C, S> & Pick<Link<C, S>, "http">): Link<C, S> {
  let token: string | null = null;
  return {
    hotelCode: "4100",
    currency: "EUR",
    endpoint: null,
    now: () => NOW,
    token: {
      load: async () => token,
      save: async (issued) => {
        token = issued;
      },
    },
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
