import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findLiterals } from "@/test/find-literals";

/** Source that people's pages are made of, which leaves out tests and their fixtures. */
const PAGE_SOURCE = /^(?!.*\btest[.-]).*\.tsx?$/;

test("no page holds text of its own", () => {
  const root = new URL("../", import.meta.url);
  const files = ["app", "components", "pages"]
    .flatMap((folder) => readdirSync(new URL(folder, root), { recursive: true }).map((f) => `${folder}/${f}`))
    .filter((file) => PAGE_SOURCE.test(file));
  const found = files.flatMap((file) =>
    findLiterals(readFileSync(new URL(file, root), "utf8"), file.endsWith("x") ? "tsx" : "ts").map(
      ({ line, text }) => `${file}:${line}: ${text}`,
    ),
  );
  expect(files).toContain("components/ui/dialog.tsx");
  expect(
    found,
    'Move these to messages/en/pages, or write "not-prose: <reason>" in a comment on the line above',
  ).toEqual([]);
});

const textsIn = (source: string) => findLiterals(source, "tsx").map(({ text }) => text);
// Written so, since the linter takes the real thing in a string for a mistake.
const COUNT = "$".concat("{count}");

test.each([
  ["<p>Nothing here</p>", "Nothing here"],
  ["<p>{count} left</p>", "left"],
  ['<p>{open ? t("ui.close") : "closed"}</p>', "closed"],
  ['<Input unit="rooms" />', "rooms"],
  ['<nav aria-label={name ?? "menu"} />', "menu"],
  ['<Dialog heading="Rooms & rates" />', "Rooms & rates"],
  ['<Button action="Delete" />', "Delete"],
  ['toast("saved")', "saved"],
  ['const option = { value: "none", label: "none set" }', "none set"],
  ['const NAMES = { paused: "Paused" }', "Paused"],
  ["<Facts facts={{ Guest: name }} />", "Guest"],
  [`const text = \`${COUNT} nights\``, "{} nights"],
  ['if (message === "Not on sale") hide()', "Not on sale"],
])("finds the text in %s", (source, text) => {
  expect(textsIn(source)).toEqual([text]);
});

test.each([
  '"use client"; import x from "some words";',
  '<p className="grow border contents">{t("ui.close")} · {count}%</p>',
  'const ROW = "flex border gap-2"',
  '<Input name="guest.name" type="date" autoComplete="new-password" />',
  'const tab = { label: "ui.close", href: "/rooms/plans" }',
  'if (event.key === "Enter" || event.key === "ArrowUp") go()',
  '<p>{state === "paused" && <Paused />}</p>',
  'throw new Error("Only a programmer reads this.")',
  '// not-prose: the name of a font.\nconst FONT = "Inter Variable"',
])("finds no text in %s", (source) => {
  expect(textsIn(source)).toEqual([]);
});
