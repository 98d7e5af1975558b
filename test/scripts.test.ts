import { expect, test } from "vitest";
import { loadedBy, readImportGraph } from "./import-graph";

const graph = readImportGraph(["components", "domain"], loadedBy);

function loadedWith(...files: string[]): string[] {
  const loaded = new Set(files);
  for (const file of loaded) for (const imported of graph.get(file) ?? []) loaded.add(imported);
  return [...loaded];
}

// The validator is 190 kB, which the browser would have to run before it drew the grid.
test("the calendar opens without the validator", () => {
  const loaded = loadedWith(
    "components/trpc.tsx",
    "components/shell/shell.tsx",
    "components/calendar/calendar-page.tsx",
  );
  expect(loaded).toEqual(expect.arrayContaining(["components/write-link.ts", "domain/edits/plan-change.ts"]));
  expect(loaded.filter((file) => graph.get(file)?.includes("zod"))).toEqual([]);
  expect(loadedWith("domain/edits/edit.ts")).toContain("zod");
});

test("no page loads a catalogue together with its code, which would be English for everyone", () => {
  const pages = [...graph.keys()].filter(
    (file) => !file.startsWith("components/reference/") && /^components.*\.tsx$/.test(file),
  );
  expect(loadedWith(...pages).filter((file) => file.startsWith("messages/"))).toEqual([]);
  expect(loadedWith("domain/render-message.ts")).toContain("messages/en");
});
