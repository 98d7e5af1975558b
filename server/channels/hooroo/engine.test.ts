import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, scriptedLink } from "../testing/links";
import { hooroo } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush" };

async function open() {
  const world = await openOnSandbox(runtime, hooroo, { credentials, settings: {} }, 40);
  await world.settle();
  const [{ endpoint }] = await world.control.listHotels();
  return {
    ...world,
    /** As another system would ask Hooroo. */
    ask: (path: string, body?: string) =>
      fetch(`${endpoint}/channel_manager/v1/${path}`, {
        method: body ? "POST" : "GET",
        headers: { authorization: `Basic ${btoa("me:hush-hush")}`, "content-type": "application/xml" },
        body,
      }).then((reply) => reply.text()),
  };
}

test("Verify repairs a price that was changed on Hooroo, and takes no lifted limit for a difference", async () => {
  const world = await open();
  await world.set("DBL/BAR", 2, 2, { minStayArrival: 1, maxStayArrival: 999 });
  await world.set("DBL/BAR", 3, 3, { minStayArrival: 2, maxStayArrival: 5, closedToDeparture: true });
  await world.set("DBL/BAR", 4, 4, { closed: true, closedToArrival: true });
  await world.settle();
  await world.ask(
    `rate_plans/${HOTEL}.xml`,
    `<?xml version="1.0"?><OTA_HotelRatePlanNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"><RatePlans HotelCode="${HOTEL}"><RatePlan RatePlanCode="${FLEXIBLE}"><Rates><Rate Start="${day(29)}" End="${day(29)}"><BaseByGuestAmts><BaseByGuestAmt AmountAfterTax="12.00" CurrencyCode="EUR"/></BaseByGuestAmts></Rate></Rates></RatePlan></RatePlans></OTA_HotelRatePlanNotifRQ>`,
  );
  await world.api.connections.verify(world.connection);
  await world.settle();
  // Six fields of two offers on 40 nights.
  expect((await world.status()).verification).toMatchObject({ compared: 480, differing: 1, error: null });
  expect((await world.shows(29, 29)).rates[0].price).toEqual(["100.00"]);
});

test("an offer that Hooroo does not show fails Verify, and does not pass for agreeing", async () => {
  const settings = hooroo.settings.schema.parse({});
  const { link } = scriptedLink({ credentials, settings }, () => ({ text: "<OTA_HotelRatePlanRS/>" }));
  await expect(hooroo.calendar.readBack({ from: day(1), to: day(2) }, link)).rejects.toThrow(
    "did not show the offer 71",
  );
});

test("a changed description reaches its offer once the admin asks for that", async () => {
  const { api, property, connection, settle, ask, status } = await open();
  async function shownAfter(en: string) {
    await api.content.updateRatePlan({ property, ratePlan: "BAR", descriptions: { de: "Mit Wein", en } });
    await settle();
    return /<Text>(.*)<\/Text>/.exec(
      await ask(`rate_plans/${FLEXIBLE}.xml?start=${day(1)}&end=${day(1)}`),
    )?.[1];
  }
  expect(await shownAfter("Wine")).toBeUndefined();
  await api.connections.update({ ...connection, settings: { descriptions: "send" } });
  expect(await shownAfter("Wine")).toBe("Wine");
  expect(await shownAfter("Wine & cheese")).toBe("Wine &amp; cheese");
  expect(await status()).toMatchObject({ pending: 0, rejected: 0 });
});

/** What somebody could set in Hooroo's portal for the flexible offer. */
const inPortal = (ask, content: string) =>
  ask(
    `rate_plans/${HOTEL}.xml`,
    `<?xml version="1.0"?><OTA_HotelRatePlanNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"><RatePlans HotelCode="${HOTEL}"><RatePlan RatePlanCode="${FLEXIBLE}">${content}</RatePlan></RatePlans></OTA_HotelRatePlanNotifRQ>`,
  );
const ADULT_AT_5 =
  '<Rates><Rate><AdditionalGuestAmounts><AdditionalGuestAmount AgeQualifyingCode="10" Amount="5.00" CurrencyCode="EUR"/></AdditionalGuestAmounts></Rate></Rates>';

test("Verify repairs an extra adult's charge and an inclusion text, as long as they are Roomwire's", async () => {
  const { api, property, connection, settle, ask, status } = await open();
  const row = { property, roomType: "DBL", ratePlan: "BAR" };
  await api.catalog.updateRoomRate({ ...row, baseOccupancy: 2, adultOffsets: { 1: "-30" } });
  await api.content.updateRatePlan({ property, ratePlan: "BAR", descriptions: { en: "Wine &\ncheese" } });
  await api.connections.update({ ...connection, settings: { descriptions: "send", includedGuests: 1 } });
  await settle();
  async function verify() {
    await api.connections.verify(connection);
    await settle();
    return (await status()).verification;
  }
  const held = () => ask(`rate_plans/${FLEXIBLE}.xml?start=${day(1)}&end=${day(1)}`);
  // Beside the nights' 480: three charges for each of two offers, and one text.
  expect(await verify()).toMatchObject({ compared: 487, differing: 0 });

  await inPortal(ask, `${ADULT_AT_5}<Description><Text>Water</Text></Description>`);
  expect(await verify()).toMatchObject({
    differing: 2,
    undatedDifferences: [
      { what: "Double, Flexible: charge for an extra adult", ours: "30.00 EUR", theirs: "5.00 EUR" },
      { what: "Double, Flexible: inclusion text", ours: "Wine & cheese", theirs: "Water" },
    ],
  });
  expect(await held()).toMatch(/AgeQualifyingCode="10" Amount="30.00".*Wine &amp;/s);
  expect(await verify()).toMatchObject({ differing: 0, undatedDifferences: [] });

  await api.connections.update({ ...connection, settings: { descriptions: "keep", includedGuests: null } });
  await settle();
  await inPortal(ask, `${ADULT_AT_5}<Description><Text>Water</Text></Description>`);
  expect(await verify()).toMatchObject({ compared: 480, differing: 0 });
  expect(await held()).toMatch(/AgeQualifyingCode="10" Amount="5.00".*Water/s);
});
