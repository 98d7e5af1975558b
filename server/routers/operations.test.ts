import { uniq } from "es-toolkit";
import { expect, test } from "vitest";
import { z } from "zod";
import { en } from "@/messages/en";
import { KEPT } from "@/server/access/audit";
import { deedMessage } from "@/server/access/deed-message";
import { appRouter } from "./app-router";
import { OPERATIONS } from "./operations";

test("whatever a procedure writes in the audit log is in the catalogue, so that it can be translated", () => {
  const audited = Object.values(OPERATIONS).flatMap(([, does, audited]) => (audited ? does : []));
  const unworded = [...audited, "Not a deed"].filter((does) => deedMessage(does).code === "common.verbatim");
  expect(unworded).toEqual(["Not a deed"]);
});

/** The names of the fields in a JSON schema, at any depth. */
function fieldsIn(schema): string[] {
  const { properties = {}, items, additionalProperties, anyOf = [], oneOf = [], allOf = [] } = schema ?? {};
  const within = [...Object.values(properties), items, additionalProperties, ...anyOf, ...oneOf, ...allOf];
  return [...Object.keys(properties), ...within.filter(Boolean).flatMap(fieldsIn)];
}

test("every field that the audit log names has a label", () => {
  const named = Object.entries(OPERATIONS)
    .flatMap(([path, [, , audited]]) => (audited ? appRouter._def.procedures[path]._def.inputs : []))
    .flatMap((input) =>
      Object.entries(z.toJSONSchema(input, { io: "input", unrepresentable: "any" }).properties),
    )
    .flatMap(([field, schema]) => [field, ...(KEPT.has(field) ? fieldsIn(schema) : [])]);
  const unlabelled = uniq(named).filter((field) => !(field in en.auditField || field in en.field));
  // The log leaves these out.
  expect(unlabelled.sort(), "Label the others in messages/en/pages/audit-field.ts").toEqual([
    "alsoTo",
    "dryRun",
    "previewVersion",
    "version",
  ]);
});
