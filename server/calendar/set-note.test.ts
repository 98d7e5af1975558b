import { expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const runtime = testRuntime();
const nights = (from: number, to: number) => ({ from: day(from), to: day(to) });

async function open() {
  const { api, property } = await openHotel(runtime);
  return {
    write: (from: number, to: number, text: string, more = {}) =>
      api.calendar.setNote({ property, ...nights(from, to), text, ...more }),
    texts: async () =>
      (await api.calendar.notes({ property, ...nights(0, 9) })).items.map(
        ({ night, text }) => `${night.slice(8)} ${text}`,
      ),
  };
}

test("a note replaces or removes only the notes that its writer has seen", async () => {
  const { write, texts } = await open();
  await write(1, 1, "Concert");
  for (const text of ["Fair", ""]) {
    await expect(write(0, 2, text, { seen: [] })).rejects.toMatchObject({
      code: "CONFLICT",
      message: '5 March 2030 has another note: "Concert".',
    });
  }
  expect(await texts()).toEqual(["05 Concert"]);
  await write(1, 2, "Fair", { seen: ["Concert"] });
  await write(1, 2, "Fair", { seen: [] });
  expect(await texts()).toEqual(["05 Fair", "06 Fair"]);
});

test("a note that is moved leaves its old nights, but a colleague's note on one of them stays", async () => {
  const { write, texts } = await open();
  await write(0, 2, "Fair");
  await write(1, 1, "Concert");
  await write(2, 3, "Big fair", { seen: ["Fair"], movedFrom: nights(0, 2) });
  expect(await texts()).toEqual(["05 Concert", "06 Big fair", "07 Big fair"]);
});
