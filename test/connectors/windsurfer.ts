import { afterAll, beforeAll } from "vitest";
import { serveChannel } from "@/server/inbound/serve-channel";
import type { Runtime } from "@/server/runtime";
import { sandboxClient } from "@/server/sandbox/client";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import { syncConnection } from "@/server/sync/sync-connection";
import { day, openHotel, testRuntime } from "@/test/hotel";

export const credentials = { username: "hotel", password: "s3cret" };
let hotels = 0;

/** Call it once in a test file. It gives the function that opens a hotel. */
export function onWindsurfer() {
  const base = testRuntime();
  let server: Awaited<ReturnType<typeof startSandbox>>;
  beforeAll(async () => {
    server = await startSandbox({});
  });
  afterAll(() => server.close());
  return () => setUp(base, server.url);
}

/** A hotel whose doubles are mapped to the sandbox's KING. */
async function setUp(base: Runtime, sandboxUrl: string) {
  const hotel = await openHotel(base, { horizon: 30 });
  const { api, property, runtime, clock } = hotel;
  const sandbox = sandboxClient(sandboxUrl);
  const [channel, hotelCode] = ["windsurfer", String(++hotels)];
  const rooms = [{ code: "KING", name: "King", maxAdults: 2, rates: [{ code: "RACK", name: "Rack" }] }];
  const { endpoint } = await sandbox.putHotel({
    channel,
    hotelCode,
    name: "Hotel",
    currency: "EUR",
    credentials,
    rooms,
  });
  const mappings = [{ roomType: "DBL", ratePlan: "BAR", channelRoom: "KING", channelRate: "RACK" }];
  const { id, inbound } = await api.connections.create({
    property,
    channel,
    hotelCode,
    endpoint,
    credentials,
    mappings,
    active: true,
  });
  return {
    ...hotel,
    sandbox,
    connection: { property, id },
    at: { channel, hotelCode },
    block: { property, block: "WED" },
    status: () => api.connections.get({ property, id }),
    problems: async () => (await api.problems.list({ property })).items,
    async synced(waitMs = 0) {
      clock.advance(waitMs);
      await syncConnection(runtime, id);
      return sandbox.listBlocks(channel, hotelCode);
    },
    create: () =>
      api.blocks.create({
        property,
        code: "WED",
        name: "Example & <Sample>",
        cutOff: day(5),
        contact: { name: "Ada Example", address: "1 Quay Street" },
        rooms: [
          { roomType: "DBL", from: day(10), to: day(11), rooms: 3, price: "80" },
          { roomType: "DBL", from: day(12), to: day(12), rooms: 1, price: "70" },
          { roomType: "SGL", from: day(10), to: day(10), rooms: 1 },
        ],
      }),
    async push(action: string, content = "", { password = inbound.password, code = hotelCode } = {}) {
      const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header><Security><UsernameToken>
        <Username>${inbound.username}</Username><Password>${password}</Password></UsernameToken></Security></s:Header><s:Body>
        <OTA_HotelInvBlockNotifRQ EchoToken="e7" Version="4.000"><InvBlocks>
          <InvBlock InvBlockCode="007" InvBlockLongName="Tour" InvBlockStatusCode="2" TransactionAction="${action}">
            <HotelRef HotelCode="${code}"/>${content}
          </InvBlock></InvBlocks></OTA_HotelInvBlockNotifRQ></s:Body></s:Envelope>`;
      return (await serveChannel(runtime, id, new Request(inbound.url, { method: "POST", body }))).text();
    },
  };
}

export const TAXES = [
  { name: "VAT", percent: 10, included: true },
  { name: "Service", percent: 5, included: false },
  { name: "City tax", amount: "2", basis: "guest-night", included: false },
];
