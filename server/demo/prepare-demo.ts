import { setTimeout } from "node:timers/promises";
import { todayIn } from "@/domain/night";
import type { Caller } from "@/server/access/caller";
import { listProperties } from "@/server/access/describe-caller";
import { hasEmail } from "@/server/access/identify";
import { setMember } from "@/server/access/members";
import { activateConnection } from "@/server/connections/control-connection";
import { getConnectionHealth } from "@/server/connections/health";
import { users } from "@/server/db/schema/access";
import { findWaitingPushes } from "@/server/inbound/waiting-pushes";
import type { Runtime } from "@/server/runtime";
import { type SandboxClient, sandboxClient } from "@/server/sandbox/client";
import { connectListing } from "./connect-listing";
import { prepareLodge } from "./garden-lodge";
import { PLANS, PROPERTY, ROOMS } from "./harbour-hotel";
import { type Listing, MAIN_LISTINGS } from "./listings";
import { type PlannedBooking, planBookings } from "./plan-bookings";
import { prepareResort } from "./prepare-resort";
import { seedBookingPage } from "./seed-booking-page";
import { seedBlock, seedCalendar } from "./seed-calendar";
import { seedContent } from "./seed-content";
import { seedHistory } from "./seed-history";
import { demoSecrets, seedAdmin } from "./seed-people";

const property = PROPERTY.code;
const HARBOUR = { property: PROPERTY, rooms: ROOMS, plans: PLANS };
const FIRST_SYNC_MS = 120_000;

/**
 * Fills the demo through the product's own use cases: its history is imported, and the current bookings
 * are made on the sandbox channels and arrive as real ones do. On later starts it only renews the addresses.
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
      MAIN_LISTINGS.length;
  if (!finished) {
    onProgress(`Setting up ${PROPERTY.name}`);
    await seedCalendar(caller);
  }
  // A demo that an earlier release made lacks the roles that have come since.
  for (const { role, email, name, password } of signIns) {
    if (!finished || (await runtime.db.$count(users, hasEmail(email))) === 0)
      await setMember(caller, { property, email, role, account: { name, password } });
  }

  const ids: string[] = [];
  for (const listing of MAIN_LISTINGS) ids.push(await connectListing(caller, sandbox, HARBOUR, listing));
  await prepareLodge(caller, sandbox);
  await prepareResort(caller, sandbox);
  if (finished) {
    await seedBookingPage(caller);
    return secrets;
  }
  await seedContent(caller);

  const { history, planned } = planBookings(todayIn(PROPERTY.timezone, runtime.now()), runtime.now());
  onProgress("Importing two years of fictional bookings");
  await seedHistory(caller, history);
  onProgress("Taking bookings on the sandbox channels");
  await book(sandbox, planned);
  onProgress("Sending the calendar to the sandbox channels");
  for (const id of ids) await activateConnection(caller, { property, id });
  await untilSynced(caller, sandbox);
  // Only now, since a booking cancelled before its first poll would arrive with no stay to show.
  for (const { listing, booking } of planned.filter(({ cancelled }) => cancelled)) {
    await sandbox.cancel(listing.channel, listing.hotelCode, booking.id);
  }
  await seedBlock(caller);
  await seedBookingPage(caller);
  // Activating again polls at once.
  for (const id of ids) await activateConnection(caller, { property, id });
  await untilSynced(caller, sandbox);
  return secrets;
}

async function book(sandbox: SandboxClient, planned: PlannedBooking[]): Promise<void> {
  async function bookOn(listing: Listing) {
    const { channel, hotelCode } = listing;
    const made = new Set((await sandbox.listBookings(channel, hotelCode)).map(({ id }) => id));
    for (const { booking } of planned.filter((plan) => plan.listing === listing)) {
      if (!made.has(booking.id)) await sandbox.book(channel, hotelCode, booking);
    }
  }
  await Promise.all(MAIN_LISTINGS.map(bookOn));
}

/** Gives up quietly on a slow machine: the pages then show the rest arriving. */
async function untilSynced(caller: Caller, sandbox: SandboxClient): Promise<void> {
  const deadline = performance.now() + FIRST_SYNC_MS;
  while (performance.now() < deadline) {
    const delivered = (await sandbox.listHotels()).every(({ undelivered }) => undelivered === 0);
    await setTimeout(200);
    if (
      delivered &&
      (await findWaitingPushes(caller)).length === 0 &&
      (await getConnectionHealth(caller, { property })).every(({ health }) => health !== "sending")
    )
      return;
  }
}
