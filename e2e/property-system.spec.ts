import { addDays, todayIn } from "@/domain/night";
import { allConnectors, connectors } from "@/server/channels/registry";
import { OTHER_LISTINGS } from "@/server/demo/listings";
import { sandboxClient } from "@/server/sandbox/client";
import { calendarOn } from "./calendar-fixtures";
import { readDemo } from "./demo";
import { expect, rest, signIn, submitDialog, test } from "./fixtures";

const night = (ahead: number) => addDays(todayIn("Europe/Lisbon", new Date()), ahead);
const lodge = {
  code: "lodge",
  path: (page) => `/p/lodge${page}`,
  night,
  rest: (method, path, body) => rest(method, `/properties/lodge${path}`, body),
};
const AHEAD = 40;
const PRICED = connectors.filter(
  ({ id, calendar }) => calendar && OTHER_LISTINGS.some(({ channel }) => channel === id),
);

test("the demo runs every kind of channel", async () => {
  const healthOf = async (code: string) =>
    (await rest("GET", `/properties/${code}/health`)).map(({ channel, health }) => [channel, health]);
  await expect
    .poll(async () => Object.fromEntries([...(await healthOf("harbour")), ...(await healthOf("lodge"))]))
    .toEqual(Object.fromEntries(allConnectors.map(({ id }) => [id, "up-to-date"])));
});

test("a price from apaleo reaches every channel, and a DerbySoft booking is counted once", async ({
  page,
}) => {
  await signIn(page);
  const calendar = await calendarOn(page, lodge);
  const sandbox = await page.context().newPage();
  await sandbox.goto(lodge.path(`/sandbox?from=${night(AHEAD)}`));
  const on = (name: string) => sandbox.getByRole("region", { name, exact: true });
  const rate = (name: string) =>
    on(name)
      .getByRole("cell", { name: /^Family Room, Flexible,/ })
      .first();
  const count = (name: string) =>
    on(name)
      .getByRole("cell", { name: /^Family Room, \d/ })
      .first();
  const derbySoft = connectors.find(({ id }) => id === "derbysoft").name;
  async function book(lastName: string) {
    await rate(derbySoft).getByRole("button").click();
    await submitDialog(sandbox, { "Last name": lastName }, "Book");
    await expect(on("apaleo").getByRole("row", { name: lastName })).toHaveCount(1);
  }

  await on("apaleo").getByRole("button", { name: "Edit its calendar" }).click();
  await submitDialog(
    sandbox,
    { "Room and rate": "Family Room, Flexible", Price: "187", "Rooms left": "2" },
    "Save",
  );
  expect(PRICED).toHaveLength(9);
  for (const { name } of PRICED) {
    await expect(rate(name)).toContainText("187");
    await expect(count(name)).toHaveText("2");
  }

  await book("Firstcomer");
  await expect(count("apaleo")).toHaveText("1");
  // apaleo's next count has the booking in it, so taking it off again would leave none.
  await on("apaleo").getByRole("button", { name: "Edit its calendar" }).click();
  await submitDialog(sandbox, { "Room and rate": "Family Room, Flexible", Price: "188" }, "Save");
  for (const { name } of PRICED) {
    await expect(rate(name)).toContainText("188");
    await expect(count(name)).toHaveText("1");
  }
  await page.bringToFront();
  await calendar.open(`from=${night(AHEAD)}&rooms=FAM`);
  await expect(calendar.cell("Family Room, Available", AHEAD)).toHaveText("1");
  await calendar.saved("FAM", "sold", AHEAD, [1]);

  // iCal carries no count, only the nights that are full.
  await sandbox.bringToFront();
  await book("Lastcomer");
  for (const { name } of PRICED) await expect(count(name)).toHaveText("Full");
  const control = sandboxClient(readDemo().sandboxUrl);
  await expect
    .poll(
      async () => (await control.calendar("ical", "lets", night(AHEAD), night(AHEAD + 1))).rooms[0].closed,
    )
    .toEqual([true, false]);
});
