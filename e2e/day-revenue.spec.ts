import writeExcelFile from "write-excel-file/node";
import { addDays, weekdayOf } from "@/domain/night";
import { calendarOn, expect, joinAs, PRICE, test } from "./calendar-fixtures";
import { acceptPreview, expectAccessible, importBookings, submitDialog } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

test("a revenue manager's day", async ({ page, hotel }) => {
  const year = Number(hotel.night(0).slice(0, 4)) + 1;
  const [first, last] = [`${year}-06-01`, `${year}-08-31`];
  let thursday = `${year}-07-01`;
  while (weekdayOf(thursday) !== "thu") thursday = addDays(thursday, 1);
  const friday = addDays(thursday, 1);

  await hotel.rest("PATCH", "", { horizon: 730 });
  const { sandbox, setup } = await connectSandboxHotel(hotel);
  /** From that Thursday to Sunday. */
  const onChannel = async () =>
    (await sandbox.calendar(setup.channel, setup.hotelCode, thursday, addDays(thursday, 3))).rates[0];

  await joinAs("revenue", hotel, page, page);
  const calendar = await calendarOn(page, hotel);
  const ahead = (Date.parse(thursday) - Date.parse(hotel.night(0))) / 86_400_000;
  const dialog = page.getByRole("dialog");
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();
  async function openTool(name: string) {
    await page.getByRole("button", { name: "Import, export and change log" }).click();
    await page.getByRole("menuitem", { name }).click();
  }

  await test.step("load next summer from a spreadsheet", async () => {
    const buffer = await writeExcelFile([
      ["From", "To", "Room type", "Rate plan", "Price"],
      [first, last, "Double", "Flexible", 150],
      [first, last, "Single", "Flexible", 100],
    ]).toBuffer();
    await page.goto("/");
    await openTool("Import");
    await dialog
      .getByLabel("CSV or Excel file")
      .setInputFiles({ name: "summer.xlsx", mimeType: "application/zip", buffer });
    await dialog.getByRole("button", { name: "Preview" }).click();
    // Two rooms on 92 nights.
    await expect(dialog.getByRole("heading", { name: "184 cells will change" })).toBeVisible();
    await dialog.getByRole("button", { name: "Apply" }).click();
    await expect.poll(onChannel).toMatchObject({ price: ["150.00", "150.00", "150.00", "150.00"] });
  });

  await test.step("raise weekends by 12% with a two-night minimum", async () => {
    await page.getByRole("button", { name: "Bulk edit" }).click();
    await dialog.getByLabel("First night").fill(first);
    await dialog.getByLabel("Last night").fill(last);
    for (const name of ["Mon", "Tue", "Wed", "Thu", "Sun"])
      await dialog.getByRole("checkbox", { name, exact: true }).uncheck();
    await dialog.getByRole("checkbox", { name: "Single" }).check();
    await dialog.getByRole("button", { name: "Add a change" }).click();
    const steps = [
      ["Price", "Raise by percent", "12"],
      ["Min stay", "Set to", "2"],
    ];
    for (const [index, [field, action, value]] of steps.entries()) {
      const step = dialog.getByRole("group", { name: `Change ${index + 1}` });
      await step.getByLabel("Field").selectOption({ label: field });
      await step.getByLabel("Action").selectOption({ label: action });
      await step.getByLabel("Value").fill(value);
    }
    await dialog.getByRole("button", { name: "Preview" }).click();
    await dialog.getByRole("button", { name: "Apply" }).click();
    await expect.poll(onChannel).toMatchObject({
      price: ["150.00", "168.00", "168.00", "150.00"],
      minStayArrival: [1, 2, 2, 1],
    });
  });

  await test.step("add a non-refundable plan", async () => {
    await follow("Rooms & rates");
    await follow("Rate plans");
    await page.getByRole("button", { name: "Add rate plan" }).click();
    await submitDialog(
      page,
      {
        Name: "Non-refundable",
        Prices: "Derived from Flexible",
        By: "10",
        "Cancellation terms": "No refunds.",
      },
      "Save rate plan",
    );
    await expect(page.getByRole("row", { name: /Non-refundable/ })).toContainText("Flexible −10%");
  });

  await test.step("price children", async () => {
    await follow("Children");
    await page.getByRole("button", { name: "Add bucket" }).click();
    await page.getByRole("group", { name: "Bucket 1" }).getByLabel("Name").fill("child");
    await page.getByRole("button", { name: "Save child policy" }).click();
    await acceptPreview(page);
    await expect(page.getByText("Child policy saved")).toBeVisible();
    await follow("price each bucket");
    await page.getByRole("button", { name: "Edit Double, Flexible" }).click();
    await submitDialog(page, { "child: Any child": "20" }, "Save defaults");
    await acceptPreview(page);
    await expect(dialog.getByRole("button", { name: "Save defaults" })).toBeHidden();
  });

  await test.step("find out why a date does not sell", async () => {
    await calendar.open(`from=${thursday}`);
    await calendar.shows("Double, Non-refundable, Price", ahead, ["135", "151.20"]);
    await calendar.cell(PRICE, ahead + 1).click({ button: "right" });
    await follow("Check a stay from this night");
    await expect(page.getByLabel("Check-in")).toHaveValue(friday);
    const offer = page.getByRole("row", { name: /Double, Flexible/ });
    await expect(offer).toContainText("Minimum stay is 2 nights");
    await page.getByLabel("Check-out").fill(addDays(friday, 2));
    await page.getByLabel("Children’s ages").fill("7");
    // Two nights of 168, and of 20 for the child.
    await expect(offer).toContainText("€376.00");
    await expectAccessible(page);
  });

  await test.step("undo a mistake, after leaving the page", async () => {
    await calendar.open(`from=${thursday}`);
    await calendar.cell(PRICE, ahead + 1).click();
    await calendar.enter("86");
    await expect.poll(onChannel).toMatchObject({ price: ["150.00", "86.00", "168.00", "150.00"] });
    await page.reload();
    await openTool("Change log");
    const latest = dialog.getByRole("list", { name: "Changes" }).getByRole("listitem").first();
    await expect(latest).toContainText("Rita Colleague");
    await latest.getByRole("button", { name: "Undo", exact: true }).click();
    await expect.poll(onChannel).toMatchObject({ price: ["150.00", "168.00", "168.00", "150.00"] });
  });

  const priceOn = async (night: string) =>
    (await sandbox.calendar(setup.channel, setup.hotelCode, night, night)).rates[0].price[0];

  await test.step("follow the advice on a nearly full night, and find its rooms in Reports", async () => {
    const night = hotel.night(20);
    await importBookings(hotel, ["Reference,Room type,Rooms,Check-in,Nights", `A1,DBL,4,${night},1`]);
    await page.goto(hotel.path("/today"));
    await page.getByRole("button", { name: "Raise by 10%" }).click();
    await dialog.getByRole("button", { name: /^Apply/ }).click();
    await expect.poll(() => priceOn(night)).toBe("132.00");
    await page.getByRole("button", { name: "Search (Ctrl+K)" }).click();
    await page.getByRole("combobox", { name: "Search" }).fill("forecast");
    await page.getByRole("option", { name: "Reports" }).click();
    await page.getByLabel("Period").selectOption("next90");
    await expect(page.getByText("4 of 630 room nights").first()).toBeVisible();
  });

  await test.step("let a rule lower the last days' prices", async () => {
    await page.goto(hotel.path("/rooms/rules"));
    await page.getByRole("button", { name: "Last 3 days: −10%" }).click();
    await dialog.getByRole("button", { name: "Save" }).click();
    await acceptPreview(page);
    await expect.poll(() => priceOn(hotel.night(2))).toBe("108.00");
  });
});
