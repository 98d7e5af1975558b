import { and, desc, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { textInput } from "@/domain/input";
import { at } from "@/domain/refusal";
import { authorize, inProperty, requirePerson } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { devices } from "@/server/db/schema/notifications";
import { checkPushAddress, publicKeyOf } from "./push-service";

/** For each person and property. Browsers change their address without notice, so the oldest makes way. */
const MOST_DEVICES = 10;

const bytesInput = (length: number) =>
  z.base64url().refine((text) => Buffer.from(text, "base64url").length === length);

export const getDeviceInput = inProperty.extend({ endpoint: textInput(2000).nullish() });

export async function getDevice(caller: Caller, input: z.output<typeof getDeviceInput>) {
  const { property } = await authorize(caller, input.property, "view");
  const [device] = await caller.db
    .select()
    .from(devices)
    .where(and(ownOf(caller, property.id), eq(devices.endpoint, input.endpoint ?? "")));
  return {
    publicKey: publicKeyOf(caller),
    bookings: device?.bookings ?? false,
    problems: device?.problems ?? false,
  };
}

const ownOf = ({ user }: Caller, propertyId: number) =>
  and(eq(devices.userId, user.id), eq(devices.propertyId, propertyId));

export const setDeviceInput = inProperty.extend({
  endpoint: textInput(2000),
  keys: z.object({ p256dh: bytesInput(65), auth: bytesInput(16) }),
  bookings: z.boolean(),
  problems: z.boolean(),
});

/** A browser that two colleagues share belongs to whoever chose last. */
export async function setDevice(
  caller: Caller,
  { property: code, ...device }: z.output<typeof setDeviceInput>,
) {
  const { property } = await authorize(caller, code, "view");
  requirePerson(caller);
  at("endpoint", () => checkPushAddress(caller, device.endpoint));
  const [{ db, user, browserLanguage = "en" }, own] = [caller, ownOf(caller, property.id)];
  if (!device.bookings && !device.problems)
    return void (await db.delete(devices).where(and(own, eq(devices.endpoint, device.endpoint))));

  const row = { ...device, userId: user.id, language: browserLanguage, failures: 0, sendAfter: null };
  await db
    .insert(devices)
    .values({ ...row, propertyId: property.id })
    .onConflictDoUpdate({ target: [devices.propertyId, devices.endpoint], set: row });
  const oldest = db
    .select({ id: devices.id })
    .from(devices)
    .where(own)
    .orderBy(desc(devices.id))
    .offset(MOST_DEVICES);
  await db.delete(devices).where(inArray(devices.id, oldest));
}
