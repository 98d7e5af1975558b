import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { inBase64, picture } from "@/test/content";
import { testRuntime } from "@/test/hotel";
import { HOTEL, SAVER } from "../testing/links";
import { google } from "./connector";

const runtime = testRuntime();

async function open(settings = {}) {
  const world = await openOnSandbox(runtime, google, { credentials: { partnerKey: "key" }, settings }, 5);
  async function held() {
    await world.settle();
    const { property } = await world.control.documents("google", HOTEL);
    const [room, flexible, saver] = property.split("<PackageData>");
    return { room, flexible, saver };
  }
  return { ...world, held };
}

test("each bed goes with its width and length, as far as they are known", async () => {
  const { api, property, held } = await open();
  const beds = [
    { kind: "queen", widthCm: 160, lengthCm: 200 },
    { kind: "bunk", widthCm: 90 },
  ];
  await api.content.updateRoomType({ property, roomType: "DBL", beds });
  const berth = '<Bed size="single"><Width unit="cm" number="90"/></Bed>';
  expect((await held()).room).toContain(
    `<Beds><Bed size="queen"><Width unit="cm" number="160"/><Length unit="cm" number="200"/></Bed>${berth}${berth}</Beds>`,
  );
  await expect(
    api.content.updateRoomType({ property, roomType: "DBL", beds: [{ kind: "queen", widthCm: 2 }] }),
  ).rejects.toThrow(/widthCm.*30/);
});

test("how a meal is served goes only while the plan includes it", async () => {
  const { api, property, held } = await open();
  const plan = { property, ratePlan: "BAR" };
  const served = { breakfastServed: ["in-room", "buffet"], dinnerServed: ["private-space"] };
  await api.content.updateRatePlan({ ...plan, ...served });
  await api.catalog.updateRatePlan({ ...plan, mealPlan: "breakfast" });
  expect((await held()).flexible).toContain(
    '<Breakfast included="true" buffet="true" in_room="true"/><Dinner included="false"/>',
  );
  await api.catalog.updateRatePlan({ ...plan, mealPlan: "half-board" });
  expect((await held()).flexible).toContain('<Dinner included="true" in_private_space="true"/>');
});

test("a plan's photo goes with that plan alone, until it is deleted", async () => {
  const { api, property, held } = await open();
  const photo = { property, ratePlan: "BAR", file: await inBase64(picture(8, 8).png()) };
  await expect(api.content.addPhoto({ ...photo, roomType: "DBL" })).rejects.toThrow("not both");
  const { id, urls } = await api.content.addPhoto(photo);
  const having = async () =>
    Object.entries(await held()).flatMap(([part, xml]) =>
      xml.includes(`<URL>${urls.large}</URL>`) ? part : [],
    );
  expect(await having()).toEqual(["flexible"]);
  await api.content.deletePhoto({ property, photo: id });
  expect(await having()).toEqual([]);
});

test("a loyalty campaign goes with the rates that earn its points", async () => {
  const { held } = await open({ loyaltyCampaign: "club", loyaltyRates: SAVER, loyaltyPoints: "500" });
  const { flexible, saver } = await held();
  expect(flexible).not.toContain("MilesIncluded");
  expect(saver).toContain(
    "<MilesIncluded><LoyaltyCampaignID>club</LoyaltyCampaignID><NumberOfMiles>500</NumberOfMiles></MilesIncluded>",
  );
});
