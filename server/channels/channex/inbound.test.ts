import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { HOTEL } from "../testing/links";
import { channex } from "./connector";

const runtime = testRuntime();

async function open() {
  const world = await openOnSandbox(runtime, channex, { credentials: { apiKey: "key" }, settings: {} }, 20);
  const { api, property, control, clock } = world;
  const start = clock.now().getTime();
  return {
    ...world,
    /** The webhook of an event that happened so many minutes into the test. */
    send: (event, about, minute = 0) =>
      control.notify("channex", HOTEL, { event, about, at: new Date(start + minute * 60_000).toISOString() }),
    shown: async () =>
      (await api.problems.list({ property })).items.filter(({ kind }) => kind === "channel-notice"),
  };
}

test.each([
  ["sync_error", true, "Channex could not update Agoda (general error)"],
  ["rate_error", true, "Channex reports that Agoda refused prices"],
  ["sync_warning", false, "Channex was warned by Agoda"],
  ["disconnect_channel", true, "Channex is not sending updates to Agoda"],
  ["deactivate_channel", true, "Channex is not sending updates to Agoda"],
  ["disconnect_listing", true, "Channex has lost a listing on Agoda"],
  ["channel_removal_warning", false, "Channex will soon delete its inactive connection to Agoda"],
  ["property_removal_warning", true, "Channex will soon delete the property"],
  ["reservation_request", true, "Channex holds an Airbnb guest’s request to book"],
  ["alteration_request", true, "Channex holds an Airbnb guest’s request to change a booking"],
])("%s is one problem, however often it comes", async (event, urgent, words) => {
  const { send, shown } = await open();
  for (const minute of [0, 0, 1]) await send(event, "Agoda", minute);
  expect(await shown()).toMatchObject([{ urgent, message: expect.stringContaining(words) }]);
});

test("a dismissed problem returns with a new failure, and not with a repeated webhook", async () => {
  const { send, shown, api, property } = await open();
  await send("sync_error", "Agoda", 5);
  await api.problems.dismiss({ property, id: (await shown())[0].id });
  await send("sync_error", "Agoda", 5);
  await send("sync_error", "Agoda", 4);
  expect(await shown()).toEqual([]);
  await send("sync_error", "Agoda", 6);
  expect(await shown()).toHaveLength(1);
});

test("a site that is switched on again closes its own problems, in whichever order the webhooks come", async () => {
  const { send, shown } = await open();
  await send("deactivate_channel", "Agoda", 1);
  await send("channel_removal_warning", "Agoda", 2);
  await send("disconnect_channel", "Klook", 2);
  await send("activate_channel", "Agoda", 3);
  await send("activate_channel", "Klook", 1);
  await send("activate_channel", "Hopper", 3);
  await send("deactivate_channel", "Hopper", 2);
  expect(await shown()).toMatchObject([{ message: expect.stringContaining("Klook") }]);
});

test("a request closes with its answer, and its guest is neither shown nor logged", async () => {
  const { send, shown, api, connection } = await open();
  await send("reservation_request", "HM1");
  await send("reservation_request", "HM2");
  await send("declined_reservation", "HM1", 1);
  const problems = await shown();
  expect(problems).toMatchObject([{ message: expect.stringContaining("HM2") }]);
  const [{ id }] = (await api.connections.log(connection)).items;
  const logged = await api.connections.exchange({ ...connection, exchange: id });
  expect(logged.request).toContain("declined_reservation");
  expect(JSON.stringify([problems, logged])).not.toContain("Sample");
});

test("a webhook without data raises its problem, which no other site can close", async () => {
  const { send, shown } = await open();
  await send("deactivate_channel", undefined, 1);
  await send("activate_channel", undefined, 2);
  expect(await shown()).toMatchObject([{ message: expect.stringContaining("one of your sites") }]);
});

test("another property's trouble is not ours", async () => {
  const { inbound, shown } = await open();
  const body = JSON.stringify({ event: "sync_error", property_id: "other" });
  expect((await fetch(inbound.url, { method: "POST", body })).status).toBe(200);
  expect(await shown()).toEqual([]);
});

test("a webhook that cannot be read says so in the log", async () => {
  const { inbound, api, connection } = await open();
  await fetch(inbound.url, { method: "POST", body: '{"event":"sync_error",}' });
  expect((await api.connections.log(connection)).items[0]).toMatchObject({ outcome: "refused" });
});

test("disconnecting closes the problems, and no webhook raises one afterwards", async () => {
  const { send, shown, api, connection, settle } = await open();
  await send("sync_error", "Agoda");
  expect(await shown()).toHaveLength(1);
  await api.connections.disconnect(connection);
  await settle();
  await send("sync_error", "Agoda", 1);
  expect(await shown()).toEqual([]);
});
