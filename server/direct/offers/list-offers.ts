import { eq, lt } from "drizzle-orm";
import { z } from "zod";
import { guestPaths } from "@/domain/direct/selection";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { DAY_MS } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { withTaxes } from "@/server/channels/contract/sales";
import { only } from "@/server/db/database";
import { offers } from "@/server/db/schema/offers";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { releaseRooms } from "@/server/store/holds";
import { withBookings } from "@/server/store/load-catalog";
import { loadOffers } from "./load-offers";

/** After its end. Then it is deleted, with the guest's name. */
const KEPT_DAYS = 14;

export async function listOffers(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "edit-reservations");
  const all = await loadOffers(caller.db, property.id, caller.now());
  const items = all.map(({ id, state, guestName, author, holds, currency, options, order, ...offer }) => {
    const { checkIn, checkOut } = only(options);
    const link = state === "open" ? caller.cipher.decrypt(offer.link) : null;
    return {
      ...{ id, state, guestName, author, holds, checkIn, checkOut, currency },
      expiresAt: offer.expiresAt.toISOString(),
      options: options.map((stay) => ({
        roomType: stay.room ?? "",
        ratePlan: stay.rate ?? "",
        total: formatMoney(withTaxes(stay), currency),
      })),
      url: link && caller.bookingUrl + guestPaths(property.code).offer(link),
      reservationId: order?.reservationId ?? null,
    };
  });
  return { items };
}

export const withdrawOfferInput = inProperty.extend({ id: z.guid() });

/** Its rooms go back on sale. Sent twice, the second changes nothing. */
export async function withdrawOffer(
  caller: Caller,
  input: z.output<typeof withdrawOfferInput>,
): Promise<void> {
  const { property } = await authorize(caller, input.property, "edit-reservations");
  await withBookings(caller.db, property.id, async (tx, catalog) => {
    const [now, own] = [caller.now(), eq(offers.id, input.id)];
    const [offer] = await loadOffers(tx, property.id, now, own);
    if (!offer) throw new Refusal(msg("offers.notFound"), "not-found");
    if (offer.state === "over") return;
    if (offer.state !== "open") throw new Refusal(msg("offers.taken"), "conflict");
    await tx.update(offers).set({ expiresAt: now }).where(own);
    await releaseRooms(tx, catalog, [offer.id], now);
    await announce(tx, { propertyId: property.id, topic: "reservations" });
  });
}

export async function deleteOldOffers({ db, now }: Runtime): Promise<void> {
  await db.delete(offers).where(lt(offers.expiresAt, new Date(now().getTime() - KEPT_DAYS * DAY_MS)));
}
