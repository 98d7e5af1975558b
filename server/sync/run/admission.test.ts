import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { createAdmission } from "./admission";

function setUp(places) {
  const admit = createAdmission(places);
  const begun = [];
  const ask = (name, work) =>
    admit((stepAside) => {
      begun.push(name);
      return work(stepAside);
    });
  return { ask, soFar: () => setImmediate().then(() => begun.join("")) };
}

const forEver = () => new Promise(() => {});

test("turns begin in order as places come free, also after a failure", async () => {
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
  for (const name of "abc") ask(name, (stepAside) => stepAside(forEver));
  for (const name of "de") ask(name, forEver);
  expect(await soFar()).toBe("abcd");
});

test("a turn whose channel has answered goes on at once, and lets no further one in", async () => {
  const { ask, soFar } = setUp(1);
  const first = ask("a", (stepAside) => stepAside(() => setImmediate("reply")));
  for (const name of "bc") ask(name, forEver);
  expect(await first).toBe("reply");
  expect(await soFar()).toBe("ab");
});
