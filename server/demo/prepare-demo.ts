import { setTimeout } from "node:timers/promises";
import { todayIn } from "@/domain/night";
import type { Caller } from "@/server/access/caller";
import { listProperties } from "@/server/access/describe-caller";
import { setMember } from "@/server/access/members";
import { activateConnection } from "@/server/connections/control-connection";
import { createConnection } from "@/server/connections/create-connection";
import { getConnectionHealth, listConnections } from "@/server/connections/get-connection";
import { resetInbound } from "@/server/connections/inbound";
import { updateConnection } from "@/server/connections/update-connection";
import type { Runtime } from "@/server/runtime";
import { type SandboxClient, sandboxClient } from "@/server/sandbox/client";
import { PLANS, PROPERTY, ROOMS } from "./harbour-hotel";
import { MAIN_LISTINGS as LISTINGS, type Listing } from "./listings";
import { type PlannedBooking, planBookings } from "./plan-bookings";
import { seedBlock, seedCalendar } from "./seed-calendar";
import { demoSecrets, seedAdmin } from "./seed-people";

const property = PROPERTY.code;
const FIRST_SYNC_MS = 60_000;

/**
 * Fills the demo through the product's own use cases: the bookings are made on the sandbox
 * channels and arrive as real ones do. On later starts it only renews the addresses.
 */
export async function prepareDemo(
  runtime: Runtime,
  options: { sandboxUrl: string; onProgress(text: string): void },
) {
  const { onProgress } = options;
  const sandbox = sandboxClient(options.sandboxUrl);
  const { apiKey, signIns } = demoSecrets(runtime);
  const secrets = {
    apiKey,
    signIns: signIns.map(({ role, email, password }) => ({ role, email, password })),
  };
  const caller = await seedAdmin(runtime);

  const exists = (await listProperties(caller)).some(({ code }) => code === property);
  // Activation is the last step, so it tells a finished demo from one that was interrupted.
  const finished =
    exists &&
    (await getConnectionHealth(caller, { property })).filter(({ health }) => health !== "inactive").length >=
      LISTINGS.length;
  if (!finished) {
    onProgress(`Setting up ${PROPERTY.name}`);
    await seedCalendar(caller);
    for (const { role, email, name, password } of signIns) {
      await setMember(caller, { property, email, role, account: { name, password } });
    }
  }

  const ids: string[] = [];
  for (const listing of LISTINGS) ids.push(await connect(caller, sandbox, listing));
  if (finished) return secrets;

  onProgress("Taking bookings on the sandbox channels");
  const planned = planBookings(todayIn(PROPERTY.timezone, runtime.now()), runtime.now());
  await book(sandbox, planned);
  onProgress("Sending the calendar to the sandbox channels");
  for (const id of ids) await activateConnection(caller, { property, id });
  await untilSynced(caller, sandbox);
  // Only now, since a booking cancelled before its first poll would arrive with no stay to show.
  for (const { listing, booking } of planned.filter(({ cancelled }) => cancelled)) {
    await sandbox.cancel(listing.channel, listing.hotelCode, booking.id);
  }
  await seedBlock(caller);
  // Activating again polls at once.
  for (const id of ids) await activateConnection(caller, { property, id });
  await untilSynced(caller, sandbox);
  return secrets;
}

/** Either side's port may differ from the last start's. */
async function connect(caller: Caller, sandbox: SandboxClient, listing: Listing): Promise<string> {
  const { channel, hotelCode, credentials, settings } = listing;
  const hotel = {
    ...PROPERTY,
    channel,
    hotelCode,
    credentials: Object.fromEntries(Object.entries(credentials)),
    rooms: ROOMS.map((room) => ({
      ...room,
      code: listing.roomCode(room),
      rates: PLANS.map((plan) => ({ code: listing.rateCode(plan.code), name: plan.name })),
    })),
  };
  const { endpoint, delivery } = await sandbox.putHotel(hotel);
  const mappings = ROOMS.flatMap((room) =>
    PLANS.map(({ code }) => ({
      roomType: room.code,
      ratePlan: code,
      channelRoom: listing.roomCode(room),
      channelRate: listing.rateCode(code),
    })),
  );

  const known = (await listConnections(caller, { property })).items.find(
    (connection) => connection.channel === channel,
  );
  const { id } =
    known ??
    (await createConnection(caller, {
      property,
      channel,
      settings,
      hotelCode,
      endpoint,
      credentials,
      mappings,
      active: false,
    }));
  if (known && known.endpoint !== endpoint)
    await updateConnection(caller, { property, id, endpoint, credentials });
  if (delivery === "push")
    await sandbox.putHotel({ ...hotel, inbound: await resetInbound(caller, { property, id }) });
  return id;
}

async function book(sandbox: SandboxClient, planned: PlannedBooking[]): Promise<void> {
  for (const listing of LISTINGS) {
    const { channel, hotelCode } = listing;
    const made = new Set((await sandbox.listBookings(channel, hotelCode)).map(({ id }) => id));
    for (const { booking } of planned.filter((plan) => plan.listing === listing)) {
      if (!made.has(booking.id)) await sandbox.book(channel, hotelCode, booking);
    }
  }
}

/** Gives up quietly on a slow machine: the pages then show the rest arriving. */
async function untilSynced(caller: Caller, sandbox: SandboxClient): Promise<void> {
  const deadline = performance.now() + FIRST_SYNC_MS;
  while (performance.now() < deadline) {
    const delivered = (await sandbox.listHotels()).every(({ undelivered }) => undelivered === 0);
    await setTimeout(200);
    if (
      delivered &&
      (await getConnectionHealth(caller, { property })).every(({ health }) => health !== "sending")
    )
      return;
  }
}
