import { expect, test } from "vitest";
import { createApiKey } from "@/server/access/api-keys";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { watchThreads } from "@/test/threads";
import { handleExport, handleImport } from "./calendar-files";

const base = testRuntime();
const HEADER = "Date,Room type,Rate plan,Price\n";

async function open(limits = {}) {
  const hotel = await openHotel(base);
  const { runtime, property } = hotel;
  const { key } = await createApiKey(hotel.caller, { name: "Test" });
  const request = (query, { headers = {}, ...init } = {}) =>
    new Request(`http://127.0.0.1/?${query}`, {
      ...init,
      headers: { authorization: `Bearer ${key}`, ...headers },
    });
  return {
    ...hotel,
    started: watchThreads(runtime, "files", limits),
    upload: (body, headers) =>
      handleImport(runtime, request("", { method: "POST", body, headers }), property),
    download: () => handleExport(runtime, request(`from=${day(0)}&to=${day(1)}&format=xlsx`), property),
  };
}

test("files are read and written in a thread", async () => {
  const { upload, download, started, read } = await open();
  expect((await upload(`${HEADER}${day(1)},DBL,BAR,120`)).status).toBe(200);
  expect((await download()).status).toBe(200);
  expect(started).toEqual(["import-calendar", "export-calendar"]);
  expect((await read("DBL/BAR", 1, 1)).price).toEqual(["120.00"]);
});

test("a file that passes its thread's memory is refused, changes nothing, and leaves the next one to work", async () => {
  const { upload, read } = await open({ megabytes: 64 });
  const headers = { "idempotency-key": "once" };
  const refused = await upload(HEADER + `${day(1)},DBL,BAR,120\n`.repeat(490_000), headers);
  expect([refused.status, (await refused.json()).message]).toEqual([
    413,
    expect.stringContaining("more than 64 MB of memory"),
  ]);
  expect((await read("DBL/BAR", 1, 1)).price).toEqual([null]);
  expect((await upload(`${HEADER}${day(1)},DBL,BAR,90`, headers)).status).toBe(200);
});

test("more imports at once than the pool has connections all end, with a key or without", async () => {
  const { upload, read } = await open();
  const nights = Array.from({ length: 24 }, (_, night) => night);
  const answers = await Promise.all(
    nights.map((night) =>
      upload(`${HEADER}${day(night)},DBL,BAR,100`, night % 4 ? { "idempotency-key": `${night}` } : {}),
    ),
  );
  expect(answers.map(({ status }) => status)).toEqual(nights.map(() => 200));
  expect((await read("DBL/BAR", 0, 23)).price).toEqual(nights.map(() => "100.00"));
});
