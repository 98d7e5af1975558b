import { expect } from "vitest";
import { apaleo } from "@/server/channels/apaleo/connector";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "@/server/channels/testing/links";
import { applyWaitingPushes } from "@/server/inbound/waiting-pushes";
import type { Runtime } from "@/server/runtime";
import { day } from "@/test/hotel";
import { openOnSandbox, sandboxHotelOf } from "./on-sandbox";

export const NIGHTS = 6;
/** The default of the setting `pushSeconds`. */
export const PUSH_AGE_MS = 30_000;

/**
 * A hotel whose Double follows the sandbox's apaleo, where 5 are left at 140 and 126. The test carries
 * apaleo's pushes itself, and so decides when each is worked out and when it arrives.
 */
export async function openOnApaleo(runtime: Runtime, prepare?) {
  const fixture = {
    credentials: { clientId: "hotel", clientSecret: "hush-hush" },
    settings: {},
    sandbox: { holdsPushes: true },
  };
  const world = await openOnSandbox(runtime, apaleo, fixture, NIGHTS, prepare);
  const { api, property, control, clock, sync, inbound } = world;

  const store = (body, url = inbound.url) =>
    fetch(url, { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) });
  const applyPushes = () =>
    applyWaitingPushes(world.runtime, { id: world.connection.id, propertyId: world.propertyId });
  async function post(body, url = inbound.url) {
    const response = await store(body, url);
    await applyPushes();
    return response;
  }
  const edit = (from: number, to: number, more) =>
    control.setCalendar("apaleo", HOTEL, { room: ROOM, from: day(from), to: day(to), ...more });
  const take = () => control.takePushes("apaleo", HOTEL);
  const deliver = async (pushes) => {
    for (const { url, body } of pushes) expect((await post(body, url)).status).toBe(200);
  };
  const pushAll = async () => deliver(await take());

  await edit(0, NIGHTS, { rate: FLEXIBLE, available: 5, values: { price: "140" } });
  await edit(0, NIGHTS, { rate: SAVER, values: { price: "126" } });
  await sync();
  await pushAll();

  return {
    ...world,
    /** Delivers a push, which then waits for `applyPushes`. `post` does both. */
    store,
    applyPushes,
    post,
    edit,
    /** Changes how the sandbox's apaleo behaves. */
    ask: (asks) => control.putHotel({ timezone: "Europe/Lisbon", ...sandboxHotelOf(apaleo, fixture), asks }),
    take,
    deliver,
    pushAll,
    /** Lets every retry, late resend and request for a full push have its turn. */
    async rest() {
      for (let round = 0; round < 4; round++) {
        await sync();
        await pushAll();
        clock.advance(round === 1 ? 400_000 : 61_000);
      }
      await sync();
      await pushAll();
    },
    book: (stays, more = {}) =>
      api.reservations.create({ property, guestName: "Ada Example", stays, ...more }),
    available: async () => (await world.read("DBL", 0, NIGHTS - 1)).available,
    problems: async () => (await api.problems.list({ property })).items,
    /** apaleo's reservations that are not cancelled. */
    held: async () =>
      (await control.listBookings("apaleo", HOTEL)).filter(({ status }) => status === "confirmed"),
    fail: (kind, more = {}) => control.injectFault({ channel: "apaleo", kind, operation: "upload", ...more }),
  };
}
