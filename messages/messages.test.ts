import { readdirSync, readFileSync } from "node:fs";
import {
  isLiteralElement,
  isPoundElement,
  isSelectElement,
  isTagElement,
  parse,
} from "@formatjs/icu-messageformat-parser";
import { flattenObject, mapValues } from "es-toolkit";
import { createTranslator } from "use-intl/core";
import { describe, expect, test } from "vitest";
import { LANGUAGE_CODES } from "@/domain/language";
import { CATALOGUES } from "./catalogues";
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

/** Each argument and tag that a template uses, with the options of its selects. */
function partsOf(template: string): string[] {
  const within = (elements) =>
    elements.flatMap((element) => {
      if (isLiteralElement(element) || isPoundElement(element)) return [];
      const { value, options = {}, children = [] } = element;
      const choices = isSelectElement(element)
        ? Object.keys(options).map((option) => `${value}=${option}`)
        : [];
      const nested = Object.values(options).flatMap((option) => option.value);
      return [isTagElement(element) ? `<${value}>` : value, ...choices, ...within([...children, ...nested])];
    });
  return [...new Set(within(parse(template)))].sort();
}

const partsByCode = (catalogue) =>
  mapValues(flattenObject(catalogue), (template) => partsOf(template).join(" "));

describe.each(LANGUAGE_CODES)("in %s", (language) => {
  const messages = CATALOGUES[language];

  test("there are the same messages as in English, with the same arguments", () => {
    expect(partsByCode(messages)).toEqual(partsByCode(en));
  });

  test("every message renders, for one and for several", () => {
    const faults = [];
    const t = createTranslator({
      locale: language,
      messages,
      onError: ({ message }) => faults.push(message),
    });
    for (const { code, template } of entries)
      for (const count of [1, 3]) {
        const values = partsOf(template).map((part) =>
          part.startsWith("<") ? [part.slice(1, -1), String] : [part, count],
        );
        const text = t.markup(code, Object.fromEntries(values));
        // In ICU a straight apostrophe before a brace makes it text.
        if (/\{\w+[,}]/.test(text) && !template.includes("'{")) faults.push(`${code}: ${text}`);
      }
    expect(faults).toEqual([]);
  });
});
