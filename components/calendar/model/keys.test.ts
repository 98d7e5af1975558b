import { expect, test } from "vitest";
import { commandFor, type Key } from "./keys";

const NONE = { shiftKey: false, ctrlKey: false, metaKey: false, altKey: false };
const press = (key: string, held: Partial<Key> = {}) =>
  commandFor({ ...NONE, key, ...held }, { rows: 20, nights: 14 });

test("Ctrl and ⌘ do the same", () => {
  expect(press("z", { metaKey: true })).toEqual({ name: "undo" });
  expect(press("Z", { ctrlKey: true, shiftKey: true })).toEqual({ name: "redo" });
});

test("a sign typed with AltGr begins an edit", () => {
  expect(press("€", { ctrlKey: true, altKey: true })).toEqual({ name: "type", text: "€" });
});

test("page keys move by a screen, and with Alt sideways", () => {
  expect(press("PageDown", { shiftKey: true })).toEqual({ name: "move", rows: 20, extend: true });
  expect(press("PageUp", { altKey: true })).toEqual({ name: "move", nights: -14, extend: false });
});

test.each([
  ["c", { ctrlKey: true }],
  ["R", { ctrlKey: true, shiftKey: true }],
  ["ArrowLeft", { altKey: true }],
  ["d", { altKey: true }],
  ["Tab", { ctrlKey: true }],
  ["F5", {}],
])("%s with %j is left to the browser", (key, held) => {
  expect(press(key, held)).toBeNull();
});
