import { eq } from "drizzle-orm";
import { findRoomType, sameCode } from "@/domain/catalog";
import type { Selection } from "@/domain/direct/selection";
import { msg, nightParam } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { sameDates } from "@/domain/reservations/pair-stays";
import { guestsOf, type Revision, type Stay } from "@/domain/reservations/revision";
import { sameParty } from "@/domain/selling/quote";
import { timeOfDayIn } from "@/domain/wall-clock";
import type { Database } from "@/server/db/database";
import { offers } from "@/server/db/schema/offers";
import { loadMarket } from "@/server/reservations/quotes/load-market";
import { hashToken } from "@/server/secrets";
import { loadHeldRooms, releaseRooms } from "@/server/store/holds";
import type { Wording } from "@/server/wording";
import { describeBill } from "../describe-bill";
import { describeHotel, describeRoomType } from "../describe-hotel";
import { draftBooking } from "../draft-booking";
import { openPageAnyway, type PageSetup, takesBookings } from "../page-setup";
import type { Visitor } from "../visitor";
import { loadOffers, type Offer } from "./load-offers";

type Offered = Pick<Offer, "options" | "currency" | "expiresAt">;

async function findOffer(db: Database, { property }: PageSetup, link: string, now: Date): Promise<Offer> {
  const [offer] = await loadOffers(db, property.id, now, eq(offers.linkHash, hashToken(link)));
  if (!offer) throw new Refusal(msg("book.noOffer"), "not-found");
  return offer;
}

const draftOf = (setup: PageSetup, { currency }: Offered, stay: Stay): Revision => ({
  ...draftBooking(setup, [stay]),
  currency,
});

export function describeOptions(wording: Wording, setup: PageSetup, offer: Offered, now: Date) {
  const context = { wording, catalog: setup.catalog, now };
  return offer.options.map((stay) => ({ stay, bill: describeBill(context, draftOf(setup, offer, stay)) }));
}

export function validUntil({ property: { timezone } }: PageSetup, { expiresAt }: Offered) {
  // Its last minute, since "00:00" on the next day would read as a day more.
  const last = new Date(expiresAt.getTime() - 1);
  return msg("book.offerUntil", {
    time: timeOfDayIn(timezone, last),
    day: nightParam(todayIn(timezone, last)),
  });
}

/** Its prices and terms are promised, so only the room is checked, of which the offer's own hold is one. */
async function freeOptions(db: Database, { catalog, window }: PageSetup, offer: Offer): Promise<Stay[]> {
  if (offer.state !== "open") return [];
  const { rooms } = await loadMarket(
    db,
    catalog,
    window.from,
    offer.options,
    await loadHeldRooms(db, offer.id),
  );
  return offer.options.filter((stay) => {
    const roomType = findRoomType(catalog, stay.room ?? "");
    return !roomType.retired && rooms.whyNot(roomType, stay, guestsOf(stay)).length === 0;
  });
}

export async function readOffer(visitor: Visitor, property: string, query: URLSearchParams) {
  const { db, wording, cipher } = visitor;
  const [link, now] = [query.get("link") ?? "", visitor.now()];
  const { setup } = await openPageAnyway(visitor, property);
  const offer = await findOffer(db, setup, link, now);
  const free = takesBookings(setup) ? await freeOptions(db, setup, offer) : [];
  const { state, guestName, note, holds, order } = offer;
  const options = describeOptions(wording, setup, offer, now).map(({ stay, bill }) => {
    const { room, rate, checkIn, checkOut, adults, childAges } = stay;
    const rooms = [{ roomType: room ?? "", ratePlan: rate ?? "", adults, childAges }];
    return {
      room: describeRoomType(visitor, setup, findRoomType(setup.catalog, room ?? "")),
      bill,
      selection: free.includes(stay) ? { checkIn, checkOut, rooms, offer: link } : null,
    };
  });
  return {
    hotel: { ...describeHotel(visitor, setup), isPreview: false },
    state,
    open:
      state === "open"
        ? { guestName, note, holds, options, until: wording.say(validUntil(setup, offer)) }
        : null,
    bookingLink: order && order.state !== "lapsed" ? cipher.decrypt(order.link) : null,
  };
}

/** The option that a selection names, as a booking. Null if the offer is over or the room has gone. */
export async function draftOffer(db: Database, setup: PageSetup, selection: Selection, now: Date) {
  const offer = await findOffer(db, setup, selection.offer ?? "", now);
  const [room, ...more] = selection.rooms;
  const stay = (await freeOptions(db, setup, offer)).find(
    (one) =>
      room &&
      sameCode(one.room ?? "", room.roomType) &&
      sameCode(one.rate ?? "", room.ratePlan) &&
      sameParty(one, room) &&
      sameDates(one, selection),
  );
  return stay && more.length === 0 ? draftOf(setup, offer, stay) : null;
}

/** The offer's rooms go back on sale, and the order that `create` makes takes one. The caller holds the property's lock. */
export async function acceptOffer<Made extends { id: string } | null>(
  tx: Database,
  setup: PageSetup,
  link: string,
  now: Date,
  create: () => Promise<Made>,
): Promise<Made> {
  const { id } = await findOffer(tx, setup, link, now);
  await releaseRooms(tx, setup.catalog, [id], now);
  const order = await create();
  await tx.update(offers).set({ orderId: order?.id }).where(eq(offers.id, id));
  return order;
}
