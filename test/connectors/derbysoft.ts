import { gzipSync } from "node:zlib";
import { derbysoft } from "@/server/channels/derbysoft/connector";
import { DISTRIBUTOR } from "@/server/channels/testing/derbysoft";
import { FLEXIBLE, HOTEL, ROOM } from "@/server/channels/testing/links";
import { day } from "@/test/hotel";
import { openOnSandbox } from "./on-sandbox";

export const HEADER = { supplierId: "HARBOUR", distributorId: "TRAVEL", version: "v4", token: "echo-1" };

/** A settled connection to the sandbox distributor, with a way to call Roomwire as another one would. */
export async function openDistributor(runtime, fixture = {}, prepare = undefined) {
  const world = await openOnSandbox(runtime, derbysoft, { ...DISTRIBUTOR, ...fixture }, 30, prepare);
  await world.settle();
  let seen = 0;
  return {
    ...world,
    async post(path: string, message: object, authorization = `Bearer ${world.inbound.password}`) {
      const response = await fetch(world.inbound.url + path, {
        method: "POST",
        headers: {
          authorization,
          "content-encoding": "gzip",
          "content-type": "application/json;charset=utf-8",
        },
        body: gzipSync(JSON.stringify({ header: HEADER, ...message })),
      });
      return { status: response.status, headers: response.headers, body: await response.json() };
    },
    /** What the distributor has been sent since the last call. */
    async pushed(operation = "availability") {
      await world.sync();
      const requests = await world.control.requests({ after: seen });
      seen = requests.at(-1)?.id ?? seen;
      return requests.filter((one) => one.operation === operation).map(({ body }) => JSON.parse(body));
    },
    /** 110 for two and 88 for one, with 10% VAT inside and 2.00 a guest and night on top. */
    async tax(...more: object[]) {
      const taxes = [
        { name: "VAT", percent: 10, included: true },
        { name: "City tax", amount: "2", basis: "guest-night", included: false },
      ];
      await world.api.catalog.setTaxes({ property: world.property, taxes: [...taxes, ...more] });
      const childPrices = [
        { bucket: "infant", amount: "0" },
        { bucket: "child", percent: 20 },
      ];
      await world.set("DBL/BAR", 0, 29, { price: "110", adultPrices: { 1: "88" }, childPrices });
    },
  };
}

export const stayOf = (from: number, to: number, roomCount = 1) => ({
  hotelId: HOTEL,
  stayRange: { checkin: day(from), checkout: day(to) },
  roomCriteria: { roomCount, adultCount: 2 },
});

export function orderOf(id: string, { from = 5, nightly = [100, 100], rooms = 1 } = {}) {
  return {
    ...stayOf(from, from + nightly.length, rooms),
    reservationIds: { distributorResId: id },
    contactPerson: { firstName: "Zoë", lastName: "Sample", email: "zoe@example.com" },
    guests: [{ firstName: "Zoë", lastName: "Sample", index: 1 }],
    total: { amountAfterTax: rooms * nightly.reduce((sum, price) => sum + price) },
    roomRates: [{ roomId: ROOM, rateId: FLEXIBLE, currency: "EUR", amountAfterTax: nightly }],
    bookingToken: "any",
  };
}
