import { expect, test } from "vitest";
import { writeOnce } from "@/server/apps/write-once";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";
import { applyRetention } from "./retention";

const base = testRuntime();
const ADA = { name: "Ada Example", email: "ada@example.test" };

async function setUp() {
  const desk = await openDesk(base);
  const { api, property, caller } = desk;
  const rooms = [{ roomType: "DBL", from: day(5), to: day(5), rooms: 1 }];
  return {
    ...desk,
    hold: (code, contact) =>
      api.blocks.create({ property, code, name: code, rooms, contact, description: `Ask ${contact.name}` }),
    blocks: async () => (await api.blocks.list({ property })).items,
    /** The text of the answer that `write` gives, or gave the first time. */
    async once(key, write) {
      const request = new Request("http://127.0.0.1/", { method: "POST", body: "{}" });
      return (await writeOnce(caller, request, key, async () => Response.json(await write()))).text();
    },
  };
}

test("an erased guest is no longer a block's contact, and a namesake still is", async () => {
  const { api, property, book, hold, blocks } = await setUp();
  await hold("MAIL", { name: "Mrs Example", email: "ADA@example.test" });
  await hold("NAME", { name: "ada example" });
  await hold("OTHER", { ...ADA, email: "another@example.test" });
  await api.blocks.release({ property, block: "NAME" });
  const { id } = await book([stayOf(1, 2)], { email: ADA.email });
  await api.reservations.erase({ property, id });
  expect((await blocks()).filter(({ contact }) => contact).map(({ code }) => code)).toEqual(["OTHER"]);
  expect((await blocks()).find(({ code }) => code === "NAME").description).toBe("");
});

test("a block's contact is kept as long as a guest who left with it", async () => {
  const { api, property, runtime, clock, hold, blocks } = await setUp();
  await hold("WED", ADA);
  await api.reservations.setRetention({ property, days: 2 });
  clock.advance(7 * 86_400_000);
  await applyRetention(runtime);
  expect(await blocks()).toMatchObject([{ contact: ADA }]);
  clock.advance(86_400_000);
  await applyRetention(runtime);
  expect(await blocks()).toMatchObject([{ contact: null, description: "" }]);
});

test("a repeated write is still answered after an erasure, without the guest", async () => {
  const { api, property, book, hold, once, list } = await setUp();
  const booking = () => book([stayOf(1, 2)], { email: ADA.email, requests: ["Flowers for Ada"] });
  const { id } = JSON.parse(await once("book", booking));
  await once("rename", () => api.reservations.change({ property, id, phone: "555 0100" }));
  await once("hold", () => hold("WED", ADA));
  await once("other", () => book([stayOf(1, 2)], { guestName: "Bo Other" }));
  await api.reservations.erase({ property, id });

  for (const key of ["book", "rename", "hold"])
    expect(await once(key, booking)).not.toMatch(/ada\b|555 0100/i);
  expect(JSON.parse(await once("book", booking))).toMatchObject({ id, total: "100.00", erased: true });
  expect(await once("other", booking)).toContain("Bo Other");
  expect(await list()).toHaveLength(2);
});

test("a kept answer loses the guest's profile, memberships and journeys too", async () => {
  const { api, property, deliver, once } = await setUp();
  const id = await deliver({
    ...revisionOf("A", 1, 2),
    profiles: { people: [{ name: "Bo Companion", birthDate: "1980-05-06" }] },
    memberships: [{ programme: "Miles", number: "M-778899" }],
    journeys: [{ direction: "arrival", number: "XY1234" }],
  });
  const note = () => api.reservations.addNote({ property, id, text: "Late" });
  const personal = /Bo Companion|1980-05-06|M-778899|XY1234/g;
  expect(new Set((await once("note", note)).match(personal)).size).toBe(4);
  await api.reservations.erase({ property, id });
  expect(await once("note", note)).not.toMatch(personal);
});

test("the audit log names every booking that was erased", async () => {
  const { api, property, book } = await setUp();
  await book([stayOf(1, 2)], { externalId: "A", email: ADA.email });
  const { id } = await book([stayOf(1, 2)], { externalId: "B", email: ADA.email });
  await api.reservations.erase({ property, id, sameEmail: true });
  const { items } = await api.access.audit({ property });
  expect(items.filter(({ deed }) => deed === "Erase a guest")).toMatchObject([
    { details: { subject: "A, B" } },
  ]);
});
