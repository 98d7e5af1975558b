import { expect, test } from "vitest";
import { connectors } from "@/server/channels/registry";
import { serve } from "@/server/channels/testing/serve";
import { parseXml } from "@/server/channels/xml/parse";
import { textReader } from "@/server/connections/reading/text-reader";
import { openTapped } from "@/test/connectors/tapped";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { watchThreads } from "@/test/threads";
import { serveChannel } from "./serve-channel";

const base = testRuntime();
const FILLER = "<a>b</a>".repeat(100_000);
const post = (body) => new Request("http://127.0.0.1/", { method: "POST", body });

test.each(connectors.filter(({ inbound }) => inbound).map((connector) => [connector.id, connector]))(
  "of a stranger's long request to %s, no more than 32 kB is opened",
  async (_, connector) => {
    const { runtime, connection } = await openTapped(base, connector);
    const opened: number[] = [];
    const open = (request) => {
      opened.push(request.body.length);
      return connector.inbound.open(request);
    };
    runtime.connectors = [{ ...connector, inbound: { ...connector.inbound, open } }];
    const started = watchThreads(runtime, "messages");
    const body = `<Envelope><Header><Security>${FILLER}</Security></Header><Body/></Envelope>`;
    const answer = await serveChannel(runtime, connection.id, post(body), ["wrong"]);
    expect([opened, started]).toEqual([[32 * 1024], []]);
    expect(answer.status >= 400 || (await answer.text()).includes("first 32 kB")).toBe(true);
  },
);

async function openSiteConnect(limits = {}) {
  const hotel = await openHotel(base);
  const { api, property, runtime } = hotel;
  const { id, inbound } = await api.connections.create({
    ...{
      property,
      channel: "siteconnect",
      hotelCode: "H1",
      endpoint: (await serve((response) => response.end())).url,
    },
    credentials: { username: "user", password: "password" },
  });
  const token = `<Username>${inbound.username}</Username><Password>${inbound.password}</Password>`;
  const envelope = (
    filler,
  ) => `<Envelope><Header><Security><UsernameToken>${token}</UsernameToken></Security></Header>
    <Body><OTA_HotelResNotifRQ ResStatus="Commit"><HotelReservations><HotelReservation>
    <UniqueID Type="14" ID="R1"/><RoomStays><RoomStay><RoomTypes><RoomType RoomTypeCode="D"/></RoomTypes>
    <TimeSpan Start="${day(1)}" End="${day(2)}"/><BasicPropertyInfo HotelCode="H1"/></RoomStay></RoomStays>
    <Note>4111 1111 1111 1111</Note>${filler}</HotelReservation></HotelReservations></OTA_HotelResNotifRQ></Body></Envelope>`;
  return {
    ...hotel,
    inbound,
    started: watchThreads(runtime, "messages", limits),
    push: async (filler) => (await serveChannel(runtime, id, post(envelope(filler)))).text(),
  };
}

test("a short booking is read in place, and a long one in a thread", async () => {
  const { push, started } = await openSiteConnect();
  expect([await push(""), started]).toEqual([expect.stringContaining("<Success"), []]);
  expect(await push(FILLER)).toContain("<Success");
  expect(new Set(started)).toEqual(new Set(["open-request", "remove-cards", "read-message"]));
});

test("a push that ends its reader is kept without its secrets, refused, and read and shown once", async () => {
  const { push, started, api, property, inbound } = await openSiteConnect({ megabytes: 96 });
  for (let times = 0; times < 2; times++)
    expect(await push('<a b="c"/>'.repeat(600_000))).toContain("more than 96 MB of memory");
  expect(started.filter((name) => name === "read-message")).toHaveLength(1);
  const problems = (await api.problems.list({ property })).items.filter(({ messageId }) => messageId);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("more than 96 MB")]);
  const { body } = await api.reservations.message({ property, id: problems[0].messageId });
  expect([inbound.password, "4111 1111", "****1111"].map((text) => body.includes(text))).toEqual([
    false,
    false,
    true,
  ]);
});

test("a long reply that was parsed in a thread is the same document", async () => {
  const text = `<r a="1 &amp; 2">${'<x:b c="d"> e <f/><![CDATA[<g>]]></x:b>'.repeat(4000)}</r>`;
  expect(await textReader(base, { propertyId: 1 }).parseXml(text)).toEqual({ root: parseXml(text) });
});
