import type { SandboxHotelInput } from "./client";

/** The tests' clock: 13:00 in Central Europe. */
export const NOW = "2031-03-10T12:00:00.000Z";

export const HARBOUR = {
  channel: "booking-com",
  hotelCode: "500100",
  name: "Harbour & Quay",
  currency: "EUR",
  credentials: { clientId: "harbour", clientSecret: "open-sesame" },
  rooms: [
    {
      code: "50010001",
      name: "Double",
      maxAdults: 2,
      rates: [
        { code: "71", name: "Flexible" },
        { code: "72", name: "Saver" },
        { code: "73", name: "Deal", readOnly: true },
      ],
    },
    { code: "50010002", name: "Single", maxAdults: 1, rates: [{ code: "71", name: "Flexible" }] },
  ],
} satisfies SandboxHotelInput;

export const LODGE = {
  channel: "siteconnect",
  hotelCode: "LODGE",
  name: "Fern Lodge",
  currency: "AUD",
  credentials: { username: "lodge", password: "fern&moss" },
  rooms: [
    {
      code: "TRP",
      name: "Triple",
      maxAdults: 3,
      rates: [
        { code: "BAR", name: "Best rate" },
        { code: "NRF", name: "Saver" },
      ],
    },
    { code: "SGL", name: "Single", maxAdults: 1, rates: [{ code: "BAR", name: "Best rate" }] },
  ],
} satisfies SandboxHotelInput;

export async function post(url: string, headers: Record<string, string>, body: string, signal?: AbortSignal) {
  const response = await fetch(url, { method: "POST", headers, body, signal });
  return { status: response.status, headers: response.headers, body: await response.text() };
}
