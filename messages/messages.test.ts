import { readdirSync, readFileSync } from "node:fs";
import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import { en } from "./en";

// A code that the catalogue lacks, or a parameter that is left out, is the compiler's to find.

const entries = Object.entries(en).flatMap(([group, templates]) =>
  Object.entries(templates).map(([key, template]) => ({ code: `${group}.${key}`, template })),
);

function unusedIn(source: string): string[] {
  const whole = new Set(source.match(/(?<=")\w+\.[\w-]+(?=")/g));
  // A code such as `roles.name-${role}` uses every key that starts so.
  const starts = source.match(/(?<=`)\w+\.[\w-]*(?=\$\{)/g) ?? [];
  return entries
    .map(({ code }) => code)
    .filter((code) => !whole.has(code) && !starts.some((start) => code.startsWith(start)));
}

test("every message is used", () => {
  const root = new URL("../", import.meta.url);
  const files = ["app", "components", "domain", "pages", "server"].flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
      .map((file) => new URL(`${folder}/${file}`, root)),
  );
  const source = files.map((file) => readFileSync(file, "utf8")).join("\n");
  expect(unusedIn(source)).toEqual([]);
  expect(unusedIn(source.replaceAll('"common.andLater"', ""))).toEqual(["common.andLater"]);
});

test("every message is valid ICU", () => {
  const faults = [];
  const t = createTranslator({ locale: "en", messages: en, onError: ({ message }) => faults.push(message) });
  for (const { code, template } of entries) {
    const names = (pattern: RegExp, value) =>
      [...template.matchAll(pattern)].map(([, name]) => [name, value]);
    t.markup(code, Object.fromEntries([...names(/\{(\w+)[,}]/g, 1), ...names(/<(\w+)>/g, String)]));
  }
  expect(faults).toEqual([]);
});
