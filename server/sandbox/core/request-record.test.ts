import { expect, test } from "vitest";
import { NOW } from "../fixtures";
import { RequestLog } from "./request-record";

test("keeps the latest thousand requests", () => {
  const log = new RequestLog();
  for (let count = 0; count < 1005; count++) {
    log.add({ at: NOW, channel: "any", hotelCodes: [], operation: "unknown", path: "", body: "", notes: [] });
  }
  expect([log.list({}).length, log.list({})[0]?.id]).toEqual([1000, 6]);
  expect(log.list({ after: 1003 }).map(({ id }) => id)).toEqual([1004, 1005]);
});
