import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { breaksBetween } from "@/test/api-breaks";
import { describeApi } from "./openapi";

/** The OpenAPI documents that releases served. Never change one: add another for a new release. */
const RELEASED = ["0.1.0"];
const released = (version: string) =>
  JSON.parse(gunzipSync(readFileSync(new URL(`released/${version}.json.gz`, import.meta.url))).toString());

test.each(RELEASED)("a program written against release %s keeps working", (version) => {
  expect(breaksBetween(released(version), describeApi("https://rooms.example.test"))).toEqual([]);
});

const PLANS = "/properties/{property}/rate-plans";
const [BODY, ANSWER] = ["body", "answer"].map((part) => `POST ${PLANS} ${part}(application/json)`);

test.each([
  [`POST ${PLANS} has gone`, ({ path }) => delete path.post],
  [`${BODY}.cancellationTerms has gone`, ({ body }) => delete body.properties.cancellationTerms],
  [`${ANSWER}.name has gone`, ({ answer }) => delete answer.properties.name],
  [
    `${ANSWER}.code may now be absent`,
    ({ answer }) => answer.required.splice(answer.required.indexOf("code"), 1),
  ],
  [`${BODY}.mealPlan can no longer be "room-only"`, ({ body }) => body.properties.mealPlan.enum.shift()],
  [`${BODY}.mealPlan has become required`, ({ body }) => body.required.push("mealPlan")],
  [
    `POST ${PLANS} query.reason has become required`,
    ({ path }) => path.post.parameters.push({ name: "reason", in: "query", required: true, schema: {} }),
  ],
])("the comparison notices that %s", (noticed, change) => {
  const changed = released("0.1.0");
  const path = changed.paths[PLANS];
  const [body, answer] = [path.post.requestBody, path.post.responses["200"]].map(
    ({ content }) => content["application/json"].schema,
  );
  change({ path, body, answer });
  expect(breaksBetween(released("0.1.0"), changed)).toEqual([noticed]);
});
