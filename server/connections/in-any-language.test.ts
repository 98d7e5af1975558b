import { expect, test } from "vitest";
import { msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { exchanges } from "@/server/db/schema/connections";
import { sayIn } from "@/server/wording";
import { testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";
import { logExchange } from "./log-exchange";

const base = testRuntime();
const inGerman = sayIn("de");

/** A connection that has tried to send one price. */
async function afterSending(send) {
  const hotel = await openSyncedHotel(base, { synced: false, calendar: { send } });
  await hotel.link.sync();
  return hotel;
}

test.each([
  ["retry", "error"],
  ["unauthorized", "pausedBecause"],
])("a failure of the kind %s is given in English, and as data beside it", async (kind, field) => {
  const { link } = await afterSending(async () => {
    throw new ChannelFailure(kind, msg("call.timedOut", { seconds: 30 }));
  });
  const status = await link.status();
  expect(status[field]).toBe("It did not answer within 30 seconds.");
  expect(status[`${field}Message`]).toEqual({ code: "call.timedOut", params: { seconds: 30 } });
});

test.each([
  [msg("call.noReason"), "It gave no reason.", "Es wurde kein Grund genannt."],
  ["Rate {1} is too low", "Rate {1} is too low", "Rate {1} is too low"],
])("a refusal for %j is translated only where the words are ours", async (reason, english, german) => {
  const { link } = await afterSending(async () => ({ kind: "refused", reason }));
  const [refusal] = (await link.status()).refusals;
  expect([refusal.reason, inGerman(refusal.reasonMessage)]).toEqual([english, german]);
});

test("the log is worded for its reader, is found by those words, and shows an earlier release's notes", async () => {
  const { api, runtime, connection } = await openSyncedHotel(base);
  const entry = {
    connectionId: connection.id,
    direction: "out",
    request: "",
    reply: "",
    outcome: "failed",
    durationMs: 1,
  };
  await logExchange(runtime, { ...entry, purpose: "Availability", note: msg("call.noReason") });
  await runtime.db
    .insert(exchanges)
    .values({ ...entry, purpose: "Old name", note: "Old note.", createdAt: runtime.now() });
  await logExchange(runtime, { ...entry, purpose: "Calendar 2" });
  const shown = async (search?) =>
    (await api.connections.log({ ...connection, search })).items.map(({ purposeMessage, noteMessage }) =>
      [purposeMessage, noteMessage ?? ""].map(inGerman),
    );
  const availability = ["Verfügbarkeit", "Es wurde kein Grund genannt."];
  expect(await shown()).toEqual([["Kalender 2", ""], ["Old name", "Old note."], availability]);
  expect(await shown("verfügbar")).toEqual([availability]);
  expect((await api.connections.log({ ...connection, search: "no reason" })).items).toMatchObject([
    { purpose: "Availability", note: "It gave no reason." },
  ]);
});
