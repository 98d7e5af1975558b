import type { Caller } from "@/server/access/caller";
import { listProperties } from "@/server/access/describe-caller";
import { createProperty, getCatalog } from "@/server/catalog/properties";
import { createRatePlan, createRatePlanInput } from "@/server/catalog/rate-plans";
import { createRoomType } from "@/server/catalog/room-types";
import { setChildPolicy } from "@/server/catalog/set-child-policy";
import { updateRoomRate } from "@/server/catalog/update-room-rate";
import { activateConnection } from "@/server/connections/control-connection";
import { getConnectionHealth } from "@/server/connections/health";
import type { SandboxClient } from "@/server/sandbox/client";
import { connectListing } from "./connect-listing";
import { BUCKETS, PLANS, PROPERTY, ROOMS } from "./harbour-hotel";
import { OTHER_LISTINGS } from "./listings";

export const LODGE = {
  property: { ...PROPERTY, code: "lodge", name: "Garden Lodge" },
  rooms: ROOMS.filter(({ code }) => ["DBL", "TWN", "FAM"].includes(code)),
  plans: PLANS.slice(0, 2),
};
const property = LODGE.property.code;

/** Each step can be repeated, so a start that was killed halfway is finished by the next. */
export async function seedRooms(caller: Caller): Promise<void> {
  const { records } = await getCatalog(caller, { property });
  for (const { price: _, ...room } of LODGE.rooms.slice(records.roomTypes.length))
    await createRoomType(caller, { property, ...room });
  const roomTypes = LODGE.rooms.map(({ code }) => code);
  for (const plan of LODGE.plans.slice(records.ratePlans.length))
    await createRatePlan(caller, createRatePlanInput.parse({ property, roomTypes, ...plan }));
  await setChildPolicy(caller, { property, buckets: BUCKETS, dryRun: false });
  for (const { code: roomType, price } of LODGE.rooms)
    await updateRoomRate(caller, {
      property,
      roomType,
      ratePlan: "FLEX",
      defaults: { price: String(price - 20) },
    });
}

/** A small second property that sells on every other kind of channel. Its first sync runs on after the start. */
export async function prepareLodge(caller: Caller, sandbox: SandboxClient): Promise<void> {
  if (!(await listProperties(caller)).some(({ code }) => code === property))
    await createProperty(caller, { ...LODGE.property, horizon: 120 });
  const before = await getConnectionHealth(caller, { property });
  if (before.length === 0) await seedRooms(caller);

  for (const listing of OTHER_LISTINGS) {
    const id = await connectListing(caller, sandbox, LODGE, listing);
    if (!before.some((connection) => connection.id === id))
      await activateConnection(caller, { property, id });
  }
}
