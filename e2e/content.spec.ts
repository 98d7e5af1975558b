import sharp from "sharp";
import { expect, expectAccessible, test } from "./fixtures";

const photo = async (name: string, background: string) => ({
  name,
  mimeType: "image/png",
  buffer: await sharp({ create: { width: 900, height: 600, channels: 3, background } })
    .png()
    .toBuffer(),
});

test("a room type is described and photographed, and a channel can fetch its main photo", async ({
  page,
  hotel,
}) => {
  await page.goto(hotel.path("/rooms"));
  await page.getByRole("row", { name: "Double" }).getByRole("link", { name: "Describe" }).click();
  await page.getByLabel("Description in English").fill("Bright and quiet.");
  await page.getByLabel("Add a language").selectOption("German");
  await page.getByLabel("Description in German").fill("Hell und ruhig.");
  await page.getByRole("button", { name: "Add a bed" }).click();
  await page.getByText("Bathroom", { exact: true }).click();
  await page.getByLabel("Shower").check();

  const menu = { name: "menu.jpg", mimeType: "image/jpeg", buffer: Buffer.from("Soup of the day") };
  await page
    .locator("input[type=file]")
    .setInputFiles([await photo("a.png", "red"), menu, await photo("b.png", "blue")]);
  await expect(page.getByText("menu.jpg: This is not a JPEG, PNG, WebP or AVIF picture.")).toBeVisible();
  const second = await page.getByRole("img", { name: "Photo 2" }).getAttribute("src");
  await page.getByRole("button", { name: "Make photo 2 the main one" }).click();
  await expect(page.getByRole("img", { name: "Photo 1" })).toHaveAttribute("src", second);
  await page.getByRole("button", { name: "Save details" }).click();
  await expect(page.getByText("Double saved")).toBeVisible();
  await expectAccessible(page);

  const [room] = (await hotel.rest("GET", "/content")).roomTypes;
  expect(room).toMatchObject({
    descriptions: { en: "Bright and quiet.", de: "Hell und ruhig." },
    beds: [{ kind: "double", count: 1 }],
    amenities: ["shower"],
  });
  const fetched = await fetch(room.photos[0].urls.large);
  expect(fetched.headers.get("cache-control")).toBe("public, max-age=31536000, immutable");
  expect((await sharp(await fetched.arrayBuffer()).stats()).dominant.b).toBeGreaterThan(240);
});

test("the desk is told what cancelling costs under the terms that were set on the plan", async ({
  page,
  hotel,
}) => {
  const [plan] = (await hotel.rest("GET", "/rate-plans")).items;
  await hotel.rest("PATCH", `/room-rates/DBL/${plan.code}`, { defaults: { price: "100" } });
  await page.goto(hotel.path("/rooms/plans"));
  await page.getByRole("button", { name: `Edit ${plan.name}` }).click();
  const form = page.getByRole("dialog");
  await form.getByLabel("Cancelling").selectOption("Free until a deadline");
  await form.getByLabel("Days before arrival").fill("7");
  await form.getByLabel("After that").selectOption("A percent");
  await form.getByLabel("Percent charged").fill("40");
  await expect(form).toContainText("the 7th day before arrival. After that it costs 40% of the price.");
  await expectAccessible(page);
  await form.getByRole("button", { name: "Save rate plan" }).click();
  await expect(form).toBeHidden();

  const stay = {
    roomType: "DBL",
    ratePlan: plan.code,
    checkIn: hotel.night(2),
    checkOut: hotel.night(4),
    adults: 2,
  };
  const { id } = await hotel.rest("POST", "/reservations", { guestName: "Ada Example", stays: [stay] });
  await page.goto(hotel.path(`/reservations/${id}`));
  await expect(page.getByText("Cancelling costs 40% of the price")).toBeVisible();
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Cancel booking" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("cancelling now costs €80.00");
});

test("a plan is kept for couples, and gets a captioned photo beside its unsaved description", async ({
  page,
  hotel,
}) => {
  await page.goto(hotel.path("/rooms/plans"));
  await page.getByRole("button", { name: "Edit Flexible" }).click();
  const fold = page.getByText("Limit the number of guests");
  await fold.click();
  await page.getByLabel("Fewest guests").fill("3");
  await page.getByLabel("Most guests").fill("2");
  // A field that is refused is unfolded again.
  await fold.click();
  await page.getByRole("button", { name: "Save rate plan" }).click();
  await expect(page.getByText("It cannot be above the most guests, which is 2.")).toBeVisible();
  await page.getByLabel("Fewest guests").fill("2");
  await page.getByRole("checkbox", { name: "Single" }).uncheck();
  await page.getByRole("button", { name: "Save rate plan" }).click();
  await expect(page.getByRole("row", { name: "Flexible" })).toContainText("For 2 guests");

  await page.getByRole("button", { name: "Description of Flexible" }).click();
  await page.getByLabel("Description in English").fill("For two.");
  await page.getByText("Photos of this plan").click();
  await page.locator("input[type=file]").setInputFiles(await photo("wine.png", "red"));
  await page.getByRole("button", { name: "Caption photo 1" }).click();
  await page.getByLabel("Caption in English").fill("The wine");
  await page.getByRole("button", { name: "Save caption" }).click();
  await expect(page.getByRole("img", { name: "The wine" })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save description" }).click();
  await expect(page.getByLabel("Description in English")).toBeHidden();
  expect((await hotel.rest("GET", "/content")).ratePlans[0]).toMatchObject({
    descriptions: { en: "For two." },
    photos: [{ captions: { en: "The wine" } }],
  });
});
