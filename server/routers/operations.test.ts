import { expect, test } from "vitest";
import { deedMessage } from "@/server/access/deed-message";
import { OPERATIONS } from "./operations";

test("whatever a procedure writes in the audit log is in the catalogue, so that it can be translated", () => {
  const audited = Object.values(OPERATIONS).flatMap(([, does, audited]) => (audited ? does : []));
  const unworded = [...audited, "Not a deed"].filter((does) => deedMessage(does).code === "common.verbatim");
  expect(unworded).toEqual(["Not a deed"]);
});
