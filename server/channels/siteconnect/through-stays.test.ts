import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM } from "../testing/links";
import { siteconnect } from "./connector";

const runtime = testRuntime();

test("a channel that takes both kinds of limit holds a stay to those of every night in it", async () => {
  const fixture = {
    credentials: { username: "me", password: "hush-hush" },
    settings: { stayLimits: "both" },
    sandbox: { asks: { stayThrough: "yes" } },
  };
  const { set, settle, control, shows } = await openOnSandbox(runtime, siteconnect, fixture, 10);
  const book = (from, to) =>
    control.book("siteconnect", HOTEL, {
      stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(from), checkOut: day(to) }],
    });
  await set("DBL/BAR", 3, 3, { minStayThrough: 3, maxStayThrough: 4 });
  await settle();
  await expect(book(2, 4)).rejects.toThrow("at least 3 nights");
  await expect(book(1, 6)).rejects.toThrow("at most 4 nights");
  await book(2, 5);

  await set("DBL/BAR", 3, 3, { minStayThrough: null, maxStayThrough: null });
  await settle();
  expect((await shows(3, 3)).rates[0]).toMatchObject({ minStayThrough: [1], maxStayThrough: [null] });
});
