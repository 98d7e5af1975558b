import { and, eq, gt, isNull, ne, or } from "drizzle-orm";
import { sumBy } from "es-toolkit";
import { z } from "zod";
import { dueNow } from "@/domain/direct/payment";
import { checkDates, selectionInput } from "@/domain/direct/selection-input";
import { countInput, nameInput, textInput, timeOfDayInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg, nightParam } from "@/domain/message";
import { daysBetween } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Revision } from "@/domain/reservations/revision";
import { grandTotal } from "@/domain/reservations/to-collect";
import { removeCards } from "@/server/channels/cards";
import { type Database, only } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { reservations } from "@/server/db/schema/reservations";
import { hashToken, newToken } from "@/server/secrets";
import { problemOf } from "@/server/store/connection-rows";
import { holdRooms } from "@/server/store/holds";
import { loadCalendar } from "@/server/store/load-calendar";
import { withBookings } from "@/server/store/load-catalog";
import type { Order } from "@/server/store/orders";
import { raiseProblem } from "@/server/store/problems";
import { checkCode } from "./check-code";
import { confirmOrder } from "./confirm-order";
import { chargeExtras } from "./draft-booking";
import { acceptOffer } from "./offers/read-offer";
import { limitPassed } from "./order-limits";
import { loadPageSetup, openPage, type PageSetup, takesBookings } from "./page-setup";
import { checkPayment } from "./payment/check-payment";
import { openPayment, paymentRuleOf } from "./payment/open-payment";
import { loadPayment } from "./payment/payment-rows";
import { agreementOf, describeDraft, draftSelection } from "./review-selection";
import type { Visitor } from "./visitor";

/** How long a guest has to pay. */
const PAY_WITHIN_MS = 20 * 60_000;
/** The same booking from the same visitor within this time is a repeat, even from a form that was loaded again. */
const REPEAT_MS = 60 * 60_000;

const oneLine = (schema: z.ZodString) => schema.transform((text) => removeCards(text.replace(/\s+/g, " ")));

export const placeOrderInput = z.object({
  property: z.string(),
  selection: selectionInput,
  orderKey: z.string().min(16).max(100),
  /** See `agreementOf`. */
  agreement: z.string().max(100),
  name: oneLine(nameInput),
  email: textInput(200).pipe(z.email(asIssue(msg("book.notEmail")))),
  phone: oneLine(textInput(50)).optional(),
  arrivalTime: timeOfDayInput.optional(),
  requests: textInput(1000).transform(removeCards).optional(),
  /** How many, by the extra's id. */
  extras: z.record(z.string().max(50), countInput(0, 99)).default({}),
});
type Input = z.output<typeof placeOrderInput>;

/**
 * Prices the rooms again under the property's lock, and books them if that is what the guest agreed to.
 * Otherwise nothing is booked, and the answer is the new price, or that a room has gone.
 */
export async function placeOrder(visitor: Visitor, input: Input) {
  const { selection } = input;
  checkDates(selection);
  const { setup: known } = await openPage(visitor, input.property);
  const { shopper } = await checkCode(visitor, known, selection.code);

  const outcome = await withBookings(visitor.db, known.property.id, async (tx, catalog) => {
    const marks = marksOf(visitor, input);
    const earlier = await findRepeat(visitor, tx, catalog.property.id, marks);
    if (earlier) return placed(visitor, earlier, earlier.keyHash !== marks.keyHash);

    const setup = await loadPageSetup(visitor, tx, catalog, known.connection.id);
    if (!takesBookings(setup)) throw new Refusal(msg("book.closed"), "conflict");
    const range = { from: selection.checkIn, to: selection.checkOut };
    const calendar = await loadCalendar(tx, catalog, range, undefined, setup.connection.id);
    const draft = await draftSelection({ ...visitor, db: tx }, { setup, calendar }, selection, shopper);
    if (!draft) return { kind: "gone" as const };
    if (agreementOf(setup, draft, visitor.now()) !== input.agreement)
      return { kind: "changed" as const, draft: describeDraft(visitor, setup, draft) };

    const { offer } = selection;
    const create = () =>
      createOrder(visitor, tx, setup, { draft: withGuest(setup, draft, input), marks, offer });
    const order = await (offer ? acceptOffer(tx, setup, offer, visitor.now(), create) : create());
    return order && placed(visitor, order, false);
  });
  // Thrown after the commit, which keeps the problem that tells the hotel.
  if (!outcome) throw new Refusal(msg("book.limitReached"), "too-many");
  if (outcome.kind !== "placed") return outcome;
  const { order, ...answer } = outcome;
  return { ...answer, payUrl: await payUrlOf(visitor, order) };
}

/** Null if there is nothing to pay, or Stripe has no page for it yet. The guest's own page then says which. */
async function payUrlOf(visitor: Visitor, { id, state, due }: Order): Promise<string | null> {
  if (state !== "paying" || due === 0) return null;
  await checkPayment(visitor, id);
  return (await loadPayment(visitor.db, id)).url;
}

function placed({ cipher }: Visitor, order: Order, repeated: boolean) {
  const link = cipher.decrypt(order.link);
  if (link === null) throw new Refusal(msg("book.noBooking"), "not-found");
  return { kind: "placed" as const, link, repeated, order };
}

function marksOf({ cipher, network }: Visitor, { orderKey, name, email, selection, extras }: Input) {
  const address = email.toLowerCase();
  return {
    keyHash: hashToken(orderKey),
    visitor: cipher.fingerprint(network),
    email: cipher.fingerprint(address),
    contents: cipher.fingerprint(JSON.stringify([network, name.toLowerCase(), address, selection, extras])),
  };
}
type Marks = ReturnType<typeof marksOf>;

async function findRepeat({ now }: Visitor, tx: Database, propertyId: number, marks: Marks) {
  const stands = and(
    ne(orders.state, "lapsed"),
    or(isNull(reservations.status), eq(reservations.status, "confirmed")),
  );
  const isRecent = gt(orders.createdAt, new Date(now().getTime() - REPEAT_MS));
  const found = await tx
    .select({ order: orders })
    .from(orders)
    .leftJoin(reservations, eq(reservations.id, orders.reservationId))
    .where(
      and(
        eq(orders.propertyId, propertyId),
        or(eq(orders.keyHash, marks.keyHash), and(eq(orders.contents, marks.contents), isRecent, stands)),
      ),
    );
  return (found.find(({ order }) => order.keyHash === marks.keyHash) ?? found[0])?.order;
}

function withGuest(setup: PageSetup, draft: Revision, input: Input): Revision {
  const { name, email, phone, arrivalTime, requests } = input;
  return {
    ...draft,
    guest: { name, email, ...(phone && { phone }) },
    extras: chargeExtras(setup, draft, input.extras),
    requests: requests ? [requests] : [],
    ...(arrivalTime && { arrivalTime }),
  };
}

/** Books the draft, or holds its rooms while something is to be paid online. Null if that would pass a limit. */
async function createOrder(
  visitor: Visitor,
  tx: Database,
  setup: PageSetup,
  { draft, marks, offer }: { draft: Revision; marks: Marks; offer: string | undefined },
): Promise<Order | null> {
  const { catalog, connection, window } = setup;
  const now = visitor.now();
  const due = dueNow(paymentRuleOf(setup, draft), grandTotal(draft) ?? 0);
  const roomNights = sumBy(draft.stays, ({ checkIn, checkOut }) => daysBetween(checkIn, checkOut));
  // The desk has chosen whom it sends an offer.
  const limit = !offer && (await limitPassed(tx, setup, { ...marks, roomNights, due }, now));
  if (limit) {
    const about = { connection: connection.name, limit, day: nightParam(window.from) };
    const problem = problemOf(connection, "booking-page", `limit ${limit}`);
    await raiseProblem(
      tx,
      { ...problem, message: msg("direct.limitReached", about), urgent: limit === "hotel" },
      now,
    );
    return null;
  }

  const link = newToken();
  const payBy = due > 0 ? new Date(now.getTime() + PAY_WITHIN_MS) : null;
  const row = {
    ...{ ...marks, propertyId: catalog.property.id, connectionId: connection.id, state: "paying" as const },
    ...{ link: visitor.cipher.encrypt(link), linkHash: hashToken(link), locale: visitor.wording.locale },
    ...{ draft: { ...draft, bookedAt: now.toISOString() }, due, payBy, roomNights, createdAt: now },
  };
  const order = only(await tx.insert(orders).values(row).returning());
  if (payBy) {
    await holdRooms(tx, catalog, { id: order.id, stays: draft.stays, until: payBy }, now);
    await openPayment(visitor, tx, setup, { order, draft, link });
  } else await confirmOrder(tx, catalog, order, now);
  return order;
}
