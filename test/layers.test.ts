import { expect, test } from "vitest";
import { cyclesIn, type ImportGraph, importsIn, readImportGraph } from "./import-graph";

/** The server's folders, top first. One may import from its own layer and from those below it. */
const LAYERS = [
  ["cli", "routers", "worker", "metrics", "backup", "demo"],
  ["sync", "inbound", "direct"],
  ["reservations", "reports", "advice"],
  [
    "calendar",
    "blocks",
    "catalog",
    "content",
    "connections",
    "promotions",
    "seasons",
    "rules",
    "problems",
    "webhooks",
    "mail",
    "notifications",
    "apps",
  ],
  ["projection"],
  ["store"],
  ["access", "db", "channels", "tables", "threads", "sandbox", "stripe"],
];

const DATABASE = /^(server\/db\/|drizzle-orm|postgres$)/;

const FORBIDDEN: [from: RegExp, to: RegExp, why: string][] = [
  [
    /^(domain|messages)\//,
    /^(app\/|components\/|server\/|node:|next|react|drizzle-orm|postgres|undici|pino)/,
    "domain/ is pure, and runs in the browser too",
  ],
  [/^server\//, /^(app|components|pages|tools)\//, "the server imports neither the interface nor the tools"],
  [
    /^components\//,
    /^(app\/|server\/(?!routers\/(app|guest)-router))/,
    "components reach the server through tRPC",
  ],
  [/^(app|pages|server\/routers)\//, DATABASE, "a use case checks access and owns the transaction"],
  [/^server\/db\//, /^server\/(?!db\/|channels\/)[^/]+\//, "the database lies below the use cases"],
  [
    /^server\/channels\//,
    /^(server\/(?!channels\/)|drizzle-orm|postgres$)/,
    "a connector knows only its channel, the contract and domain/",
  ],
  [
    /^(?!server\/(channels|demo)\/|tools\/)/,
    /^server\/channels\/(?!(contract|ota|xml)\/)[^/]+\//,
    "a channel is reached through the registry",
  ],
  [/^server\/stripe\//, DATABASE, "what is particular to Stripe has no database access"],
  [/^(?!server\/stripe\/)/, /^stripe$/, "only server/stripe/ knows Stripe's package"],
  [
    /^server\/sandbox\//,
    /^server\/(?!sandbox\/)/,
    "the sandbox shares no code with the connectors, so that a misreading cannot confirm itself",
  ],
];

/** Null outside the server's folders, and -1 for a folder that has no layer. */
function layerOf(file: string): number | null {
  const [, folder] = /^server\/([^/]+)\//.exec(file) ?? [];
  return folder ? LAYERS.findIndex((layer) => layer.includes(folder)) : null;
}

function whyForbidden(file: string, imported: string): string | undefined {
  // The files that lie directly in server/, such as the runtime and the log, serve every layer.
  const [own, theirs] = [
    layerOf(file) ?? (file.startsWith("server/") ? LAYERS.length - 1 : null),
    layerOf(imported),
  ];
  if (own === -1) return "its folder has no place among the layers";
  if (own !== null && theirs !== null && theirs < own) return "imports point downwards";
  return FORBIDDEN.find(([from, to]) => from.test(file) && to.test(imported))?.[2];
}

function forbiddenIn(graph: ImportGraph): string[] {
  return [...graph].flatMap(([file, all]) =>
    all.flatMap((imported) => {
      const why = whyForbidden(file, imported);
      return why ? `${file} imports ${imported}, but ${why}` : [];
    }),
  );
}

const graph = readImportGraph(["app", "bin", "components", "domain", "messages", "pages", "server", "tools"]);
const planting = (file: string, imported: string) =>
  new Map(graph).set(file, [...(graph.get(file) ?? []), imported]);

test("no files or folders import each other, not even for a type", () => {
  expect(cyclesIn(graph)).toEqual([]);
});

test("every import follows the layers", () => {
  expect(forbiddenIn(graph)).toEqual([]);
});

test.each([
  ["two files", "domain/money.ts", "domain/parse-money.ts"],
  ["two folders of one layer", "server/calendar/set-note.ts", "server/catalog/set-taxes.ts"],
  ["two folders of the interface", "components/ui/badge.tsx", "components/today/today.tsx"],
])("a planted cycle between %s is found", (_, file, imported) => {
  expect(cyclesIn(planting(file, imported)).flat()).toContain(`${file} imports ${imported}`);
});

test.each([
  ["server/store/problems.ts", "server/sync/sync-connection.ts"],
  ["server/log.ts", "server/store/problems.ts"],
  ["server/new-folder/file.ts", "domain/money.ts"],
  ["server/sync/sync-connection.ts", "server/channels/ical/connector.ts"],
  ["server/channels/ical/connector.ts", "server/db/database.ts"],
  ["domain/money.ts", "node:fs"],
])("an import by %s of %s is refused", (file, imported) => {
  expect(forbiddenIn(planting(file, imported))).toEqual([
    expect.stringContaining(`${file} imports ${imported}`),
  ]);
});

test("every form of import counts", () => {
  const source = `import type { A } from "a"; export * from "b"; export { c } from "c";
    const d = await import("d"); type E = import("e").E; import "f"; export const text = 'import "g"';`;
  expect(importsIn(source, "ts")).toEqual(["a", "b", "c", "d", "e", "f"]);
});
