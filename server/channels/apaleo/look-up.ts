import { z } from "zod";
import { msg } from "@/domain/message";
import type { ApaleoLink } from "./account";
import { listCore } from "./call";
import { dateAt } from "./read-push";

/** A reservation that apaleo holds: one room of a booking. */
export const heldSchema = z.object({
  id: z.string(),
  bookingId: z.string(),
  externalId: z.string(),
  room: z.string().optional(),
  checkIn: z.string().optional(),
  checkOut: z.string().optional(),
});
export type Held = z.infer<typeof heldSchema>;

export interface Found {
  held: Held;
  live: boolean;
}

type Place = Pick<Held, "room" | "checkIn" | "checkOut">;

export const isAlike = (held: Place, stay: Place) =>
  held.checkIn === stay.checkIn && held.checkOut === stay.checkOut && (held.room ?? stay.room) === stay.room;

export const NO_LOOK_UP = msg("apaleo.needsLookUpScope");

/** The reservations whose external id starts so. The Distribution API cannot tell, and the Core API may not: null. */
export async function lookUp(link: ApaleoLink, prefix: string): Promise<Found[] | null> {
  const query = new URLSearchParams({ propertyIds: link.hotelCode, externalCode: prefix });
  // The reply may hold other guests.
  const request = {
    purpose: "Look-up",
    path: `/booking/v1/reservations?${query}`,
    secretReply: true,
  } as const;
  const found = await listCore(link, "reservations", request);
  return (
    found?.flatMap((one) => {
      const [id, externalId] = [one.text("id"), one.text("externalCode") ?? one.text("externalId")];
      if (!id || !externalId?.startsWith(prefix)) return [];
      const held: Held = {
        id,
        bookingId: one.text("bookingId") ?? id.replace(/-\d+$/, ""),
        externalId,
        room: one.text("unitGroup.id"),
        checkIn: dateAt(one.text("arrival"), link.timezone),
        checkOut: dateAt(one.text("departure"), link.timezone),
      };
      return [{ held, live: !/^(cancell?ed|noshow)$/i.test(one.text("status") ?? "") }];
    }) ?? null
  );
}
