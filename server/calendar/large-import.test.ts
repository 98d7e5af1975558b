import { range } from "es-toolkit";
import { expect, it } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { importCalendar } from "./import-calendar";
import { previewImport } from "./preview-import";

const runtime = testRuntime();

it("lists the first rows of a large import, and writes and logs all of them", async () => {
  const { api, caller, property, read } = await openHotel(runtime);
  const plans = range(16).map((index) => `P${index}`);
  for (const code of plans)
    await api.catalog.createRatePlan({ property, code, name: code, roomTypes: ["DBL"] });
  const lines = range(1800).flatMap((night) =>
    plans.map((plan) => `${day(night)},DBL,${plan},${100 + (night % 2)}`),
  );
  const file = Buffer.from(["Date,Room type,Rate plan,Price", ...lines].join("\n"));

  const preview = await previewImport(caller, { property }, file);
  if (preview.ambiguous !== null) throw new Error("The file is plain.");
  expect([preview.cells, preview.changed.length, preview.unlistedCells]).toEqual([28_800, 14, 3600]);

  const { id } = await importCalendar(caller, { property, dryRun: false, version: preview.version }, file);
  for (const plan of ["P0", "P15"])
    expect(await read(`DBL/${plan}`, 1798, 1799)).toMatchObject({ price: ["100.00", "101.00"] });
  const { changed } = await api.calendar.change({ property, id: String(id) });
  expect(changed.map(({ runs }) => runs.length)).toEqual(plans.map(() => 1800));
});
