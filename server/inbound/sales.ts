import { eq } from "drizzle-orm";
import { percentOf } from "@/domain/adjustment";
import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import { withDeskFacts } from "@/domain/reservations/desk-facts";
import { comparableTo, withProfiles } from "@/domain/reservations/keep-profiles";
import {
  bareRevision,
  type Charge,
  type Revision,
  type Stay,
  withoutGuest,
} from "@/domain/reservations/revision";
import {
  type Decision,
  type Declined,
  type Order,
  type Sales,
  withTaxes,
} from "@/server/channels/contract/sales";
import { type Database, inSnapshot, only } from "@/server/db/database";
import { inboundMessages } from "@/server/db/schema/reservations";
import { findSetup } from "@/server/projection/load-setup";
import type { Setup } from "@/server/projection/setup";
import { storeMessage } from "@/server/reservations/ingest/apply-message";
import { recordRevision } from "@/server/reservations/ingest/record-revision";
import { ERASED_TEXT } from "@/server/reservations/privacy/redact-message";
import type { Runtime } from "@/server/runtime";
import { withBookings } from "@/server/store/load-catalog";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import { loadRevisions, type Reservation } from "@/server/store/reservations/reservation-rows";
import { loadKnownBookings } from "./known-bookings";
import { loadOffers } from "./offers";
import { asksFor, priceOrder } from "./price-order";

/** Gives the next revision, null for a repeat that changes nothing, or why not. */
type Decide = (
  tx: Database,
  setup: Setup,
  known: Reservation | undefined,
) => Promise<Revision | Declined | null>;

/** `erased` collects the bookings whose guest was erased, and who must not stay in the log. */
export function openSales(runtime: Runtime, opened: Setup, erased: string[]): Sales {
  const { db, now } = runtime;
  const { property, connection } = opened;

  /**
   * Decides under the property's lock. The message is stored only together with its revision: one that was
   * left waiting would later be applied as a sold booking, with no check of rooms or price.
   */
  const underLock = (externalId: string, message: string, decide: Decide) =>
    withBookings(db, property.id, async (tx, catalog): Promise<Decision> => {
      // It may have been paused or mapped anew while this request waited.
      const setup = await findSetup(runtime, tx, catalog, connection.id);
      const [known] = await loadKnownBookings(tx, setup, { externalId });
      if (known?.erasedAt) erased.push(externalId);
      const next = await decide(tx, setup, known);
      if (next && "reason" in next) return next;
      if (next) {
        const messageId = await storeMessage(
          tx,
          connection.id,
          known?.erasedAt ? ERASED_TEXT : message,
          now(),
        );
        await tx
          .update(inboundMessages)
          .set({ state: "applied", externalIds: [externalId] })
          .where(eq(inboundMessages.id, messageId));
        const revision = { ...next, sequence: (known?.details.sequence ?? 0) + 1 };
        const context = await bookingContextOf(tx, catalog, connection.id, now());
        await recordRevision(context, { revision, receipt: messageId }, { messageId });
      }
      return { kind: "confirmed", booking: only(await loadKnownBookings(tx, setup, { externalId })) };
    });

  return {
    offers: (enquiry) => inSnapshot(db, (tx) => loadOffers(tx, opened, enquiry)),
    async check(order) {
      const priced = await inSnapshot(db, (tx) => priceOrder(tx, opened, order));
      return "reason" in priced ? priced : null;
    },
    book: (order, message) => underLock(order.details.externalId, message, booking(order, now())),
    change: (order, message) => underLock(order.details.externalId, message, changing(order)),
    cancel: (externalId, message) => underLock(externalId, message, cancelling(externalId)),
    bookings: (where) => loadKnownBookings(db, opened, where),
  };
}

const booking =
  (order: Order, now: Date): Decide =>
  async (tx, setup, known) => {
    if (!known) {
      const priced = await priceOrder(tx, setup, order);
      return "reason" in priced ? priced : { ...stated(setup, order, priced), bookedAt: now.toISOString() };
    }
    // A retry may come after a change.
    const repeats = (await loadRevisions(tx, known.id)).some(({ revision }) => asksFor(order, revision));
    if (repeats && known.status === "confirmed") return null;
    const which = repeats ? "answer.bookedAndGone" : "answer.bookedOtherwise";
    return { kind: "duplicate", reason: msg(which, { externalId: known.externalId }) };
  };

const changing =
  (order: Order): Decide =>
  async (tx, setup, known) => {
    if (!known) return unknown(order.details.externalId);
    if (known.status !== "confirmed")
      return { kind: "unchangeable", reason: msg("answer.gone", { externalId: known.externalId }) };
    const priced = await priceOrder(tx, setup, order, known);
    if ("reason" in priced) return priced;

    const { kind, sequence, bookedAt, card } = known.details;
    const asked = {
      ...stated(setup, order, priced),
      kind,
      sequence,
      bookedAt,
      card: order.details.card ?? card,
    };
    const told = withProfiles(withDeskFacts(asked, [asked, known.details]), [known.details]);
    const revision: Revision = JSON.parse(JSON.stringify(known.erasedAt ? withoutGuest(told) : told));
    return sameValue(comparableTo(known.details, revision), known.details)
      ? null
      : { ...revision, kind: "modified" };
  };

const cancelling =
  (externalId: string): Decide =>
  async (_, __, known) => {
    if (!known) return unknown(externalId);
    if (known.status === "no-show") return { kind: "unchangeable", reason: msg("answer.noShow") };
    return known.status === "cancelled"
      ? null
      : bareRevision({ externalId, kind: "cancelled", sequence: null });
  };

function unknown(externalId: string): Declined {
  return { kind: "unknown-booking", reason: msg("answer.noBooking", { externalId }) };
}

function stated({ terms }: Setup, order: Order, priced: Stay): Revision {
  const { details, rooms, guestNames, commissionPercent } = order;
  const stay = { ...priced, ...(order.terms && { terms: order.terms }) };
  const forAll = (amount: number | null) => amount && amount * rooms;
  const inTotal = ({ name, included }: Charge) => included || !order.leavesToHotel?.(name);
  const { taxes = [] } = stay;
  return {
    ...bareRevision({ externalId: details.externalId, kind: "new", sequence: null }),
    ...details,
    stays: Array.from({ length: rooms }, (_, index) => ({ ...stay, guestName: guestNames[index] })),
    currency: terms.currency,
    // The total also holds the taxes that come on top of the nightly prices, unless they are paid apart.
    total: forAll(withTaxes({ ...stay, taxes: taxes.filter(inTotal) })),
    taxes: taxes.map((tax) => ({ name: tax.name, amount: forAll(tax.amount), included: inTotal(tax) })),
    commission: commissionPercent
      ? percentOf((stay.total ?? 0) * rooms, commissionPercent, terms.currency)
      : null,
  };
}
