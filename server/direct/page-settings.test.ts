import sharp from "sharp";
import { expect, test } from "vitest";
import { handleLogo } from "@/server/routers/booking-page";
import { openBookingPage } from "@/test/booking-page";
import { inBase64, picture } from "@/test/content";
import { openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();
const PARKING = { names: { en: "Parking" }, amount: "12.5", basis: "night" };

test("the look, texts and extras reach the guest, and an absent field is left alone", async () => {
  const { api, property, guest } = await openBookingPage(base);
  await guest().search();
  const first = await api.bookingPage.update({ property, colour: "#FFCC00" });
  const { extras } = await api.bookingPage.setExtras({ property, extras: [PARKING] });
  const saved = await api.bookingPage.update({
    property,
    terms: { de: "Ruhe", en: "" },
    version: first.version,
  });
  expect(saved).toMatchObject({
    url: `http://127.0.0.1/book/${property}`,
    terms: { de: "Ruhe" },
    extras: [{ id: extras[0].id, amount: "12.50", most: 1 }],
  });
  expect((await guest().search()).hotel).toMatchObject({
    colours: { main: "#ffcc00", text: "#000000" },
    hasTerms: true,
    hasPrivacy: false,
  });
});

test.each([
  ["update", { colour: "red;x", terms: { en: "Quiet" } }, "six hexadecimal digits"],
  ["setExtras", { extras: [PARKING, { ...PARKING, names: { en: " " } }] }, "name"],
  ["setExtras", { extras: [{ ...PARKING, amount: "-1" }] }, "less than nothing"],
  ["setExtras", { extras: [1, 2].map(() => ({ ...PARKING, id: "a" })) }, "same id"],
])("%s refuses %j, and saves nothing", async (write, input, why) => {
  const { api, property } = await openHotel(base);
  const before = await api.bookingPage.get({ property });
  await expect(api.bookingPage[write]({ property, ...input })).rejects.toThrow(why);
  expect(await api.bookingPage.get({ property })).toEqual(before);
});

test("a logo is made smaller, keeps its transparency, and is served until it is removed", async () => {
  const { api, property, runtime } = await openHotel(base);
  const file = await inBase64(picture(1440, 200, "#00000000").png());
  const { path } = await api.bookingPage.setLogo({ property, file });
  expect(await api.bookingPage.setLogo({ property, file })).toEqual({ path, width: 720, height: 100 });
  const download = () => handleLogo(runtime, new Request(`http://127.0.0.1${path}`), path.split("/").at(-1));
  const [, , , opacity] = await sharp(await (await download()).arrayBuffer())
    .raw()
    .toBuffer();
  expect(opacity).toBe(0);

  await expect(api.bookingPage.setLogo({ property, file: btoa("<svg/>") })).rejects.toThrow("not a JPEG");
  await api.bookingPage.deleteLogo({ property });
  expect((await download()).status).toBe(404);
  const deeds = (await api.access.audit({ property })).items.map(({ deed }) => deed);
  expect(deeds.filter((deed) => deed.includes("logo"))).toEqual([
    "Remove the booking page's logo",
    "Set the booking page's logo",
  ]);
});

test("a copied property takes the look with its extras converted, but neither the logo nor the page", async () => {
  const { api, property } = await openBookingPage(base);
  await api.bookingPage.update({ property, colour: "#112233" });
  await api.bookingPage.setExtras({ property, extras: [PARKING] });
  await api.bookingPage.setLogo({ property, file: await inBase64(picture(8, 8).png()) });
  const copy = { code: `${property}-2`, name: "Copy", timezone: "Asia/Tokyo", currency: "JPY" };
  await api.catalog.createProperty({ ...copy, copyFrom: { property, exchangeRate: 160 } });
  expect(await api.bookingPage.get({ property: copy.code })).toMatchObject({
    ...{ colour: "#112233", logo: null, connection: null },
    extras: [{ amount: "2000" }],
  });
});

test("each warning goes once its cause has", async () => {
  const { api, property, runtime, set } = await openHotel(base);
  const warnings = async () => (await api.bookingPage.get({ property })).warnings;
  const { id } = await api.connections.create({ property, channel: "direct" });
  expect(await warnings()).toEqual(["no-prices", "local-address", "no-mail", "no-contact"]);
  await set("DBL/BAR", 89, 89, { price: "100" });
  await api.content.updateProperty({ property, phone: "+351 000 000 000" });
  Object.assign(runtime, { bookingUrl: "https://book.example.test", mail: { url: "", from: "" } });
  expect(await warnings()).toEqual(["nobody-told"]);
  await api.problems.setMailChoices({ property, bookings: true, problems: false });
  expect(await warnings()).toEqual([]);
  await api.connections.setMappings({ property, id, mappings: [] });
  expect(await warnings()).toEqual(["nothing-on-sale"]);
});
