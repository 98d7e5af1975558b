import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { CONTENT } from "../testing/content";
import { DOUBLE, HARBOUR, HOTEL, ROOM, scriptedLink } from "../testing/links";
import { webbookingpro } from "./connector";

const runtime = testRuntime();
const credentials = { pmsCid: "roomwire", sharedSecret: "hush-hush", password: "quiet" };

test("a new hotel goes with its address, photos, descriptions and taxes", async () => {
  const taxes = [
    { name: "VAT", percent: 6, amount: null, basis: "stay", included: true },
    { name: "City tax", percent: null, amount: 200, basis: "night", included: false },
  ];
  const hotel = { ...HARBOUR, content: CONTENT, taxes };
  const { link, requests } = scriptedLink({ credentials, settings: {}, hotel }, () => ({
    text: '{"success":true,"wbp_property_id":1}',
  }));
  const details = { firstName: "A", lastName: "B", email: "a@example.test", country: "PT", city: "Cascais" };
  await webbookingpro.createHotel.send(details, [DOUBLE], link);
  expect(JSON.parse(requests[0].body).Property).toMatchObject({
    address: {
      address_line_1: "Quay 1",
      city: "Cascais",
      lat: "38.7",
      lon: "-9.14",
      phone: "+351 210 000 000",
    },
    images: [{ url: "https://hotel.example/front/large.jpg", description: "", sort_order: 0 }],
    taxes: [
      { name: "VAT", amount: 6, is_percent: true, is_inclusive: true },
      { name: "City tax", amount: 2, is_percent: false, is_inclusive: false },
    ],
    rooms: [{ description: "Bright & quiet", images: [{ description: "The bed" }] }],
  });
});

test("a changed description reaches it, and a room that is sold by the bed becomes a dormitory", async () => {
  const world = await openOnSandbox(runtime, webbookingpro, { credentials, settings: { rooms: "ours" } });
  const { api, property, control } = world;
  async function held() {
    await world.settle();
    return JSON.parse((await control.documents("webbookingpro", HOTEL))[`details ${ROOM}`]);
  }
  expect(await held()).toMatchObject({ units: 5, dormitory: false, description: null });

  const content = { descriptions: { de: "Ruhig" }, amenities: ["women-only"] };
  await api.content.updateRoomType({ property, roomType: "DBL", ...content });
  await api.catalog.updateRoomType({ property, roomType: "DBL", soldBy: "bed" });
  expect(await held()).toMatchObject({
    description: "Ruhig",
    dormitory: true,
    gender: "FEMALE",
    units: 1,
    beds: 5,
  });
});
