import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { createConcurrencyLimit } from "./concurrency-limit";

function setUp(slots) {
  const limit = createConcurrencyLimit(slots);
  const begun = [];
  const ask = (name, work) =>
    limit((freeSlotDuring) => {
      begun.push(name);
      return work(freeSlotDuring);
    });
  return { ask, soFar: () => setImmediate().then(() => begun.join("")) };
}

const forEver = () => new Promise(() => {});

test("runs begin in order as slots come free, also after a failure", async () => {
  const { ask, soFar } = setUp(2);
  let fail: (error: Error) => void;
  const first = ask(
    "a",
    () =>
      new Promise((_, reject) => {
        fail = reject;
      }),
  );
  for (const name of "bcd") ask(name, forEver);
  expect(await soFar()).toBe("ab");

  fail(new Error("Broken"));
  await expect(first).rejects.toThrow("Broken");
  expect(await soFar()).toBe("abc");
});

test("channels that never answer keep nobody out", async () => {
  const { ask, soFar } = setUp(1);
  for (const name of "abc") ask(name, (freeSlotDuring) => freeSlotDuring(forEver));
  for (const name of "de") ask(name, forEver);
  expect(await soFar()).toBe("abcd");
});

test("a run whose channel has answered goes on at once, and lets no further one in", async () => {
  const { ask, soFar } = setUp(1);
  const first = ask("a", (freeSlotDuring) => freeSlotDuring(() => setImmediate("reply")));
  for (const name of "bc") ask(name, forEver);
  expect(await first).toBe("reply");
  expect(await soFar()).toBe("ab");
});
