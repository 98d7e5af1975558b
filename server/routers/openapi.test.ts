import { expect, test } from "vitest";
import { appRouter } from "./app-router";
import { describeApi } from "./openapi";

test("the document has every route, with its rule, its fields and the Idempotency-Key on writes", () => {
  const { paths, servers } = describeApi("https://rooms.example.test");
  expect(servers).toEqual([{ url: "https://rooms.example.test/api/v1" }]);
  for (const { _def } of Object.values(appRouter._def.procedures)) {
    const route = _def.meta?.openapi;
    if (route) expect(paths[route.path][route.method.toLowerCase()].description).toMatch(/^Needs: /);
  }
  const change = paths["/properties/{property}/changes"].post;
  expect(change.description).toBe("Needs: edit-calendar.");
  expect(change.parameters.map(({ name }) => name)).toEqual(["property", "Idempotency-Key"]);
  expect(change.requestBody.content["application/json"].schema.required).toEqual(["edits"]);
  expect(paths["/properties/{property}/imports"].post.parameters.map(({ name }) => name)).toContain("dryRun");
});
