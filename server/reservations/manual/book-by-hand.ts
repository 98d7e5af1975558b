import { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { sameValue } from "@/domain/fields";
import { idInput, moneyInput, nameInput, referenceInput, textInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { type Message, moneyParam, msg } from "@/domain/message";
import { formatIfKnown, type Minor } from "@/domain/money";
import { todayIn } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { describeReasons } from "@/domain/render-message";
import { chargeAgain } from "@/domain/reservations/charge-extras";
import { nightAtDesk } from "@/domain/reservations/night-at-desk";
import { priceBooking } from "@/domain/reservations/price-booking";
import { bareRevision, type Guest, type Revision } from "@/domain/reservations/revision";
import { type StayInput, stayInput } from "@/domain/reservations/stay-input";
import { describeDiscount } from "@/domain/selling/stay-discount";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { blockOf, findOpenBlock, isPickedUp, onGroupTerms, roomsOf } from "@/server/blocks/pick-up";
import { removeCards } from "@/server/channels/cards";
import { type Database, inSnapshot } from "@/server/db/database";
import type { Block } from "@/server/store/load-blocks";
import { loadCatalog, withBookings } from "@/server/store/load-catalog";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import { loadStays, type Reservation } from "@/server/store/reservations/reservation-rows";
import { claimReference } from "../claim-reference";
import { describeOfferedTerms } from "../describe-terms";
import { findReservation, inReservationAsRead } from "../find-reservation";
import { recordRevision } from "../ingest/record-revision";
import { loadMarket } from "../quotes/load-market";
import { readerOf } from "../search/describe-reservations";
import { detailOf } from "../search/get-reservation";
import {
  checkExceptions,
  editReservation,
  judge,
  overrideInput,
  refuseIfChannels,
  refuseIfErased,
  refuseUnlessConfirmed,
  remarkInput,
  revise,
} from "./edit-reservation";
import { deskFields, enterDeskFacts } from "./enter-desk-facts";

const MAX_ROOMS = 100;

const staysInput = z
  .array(stayInput)
  .min(1, asIssue(msg("booking.roomNeeded")))
  .max(MAX_ROOMS);
const blankOr = (pattern: RegExp, fault: Message) =>
  textInput(200).refine((text) => text === "" || pattern.test(text), asIssue(fault));

/** Null or "" clears one; an absent one is left alone. */
const contactFields = {
  email: blankOr(/^[^@\s]+@[^@\s]+$/, msg("input.notEmail")).nullish(),
  phone: textInput(50).nullish(),
  address: textInput(500).nullish(),
  country: blankOr(/^[a-z]{2}$/i, msg("input.notCountry"))
    .toUpperCase()
    .nullish(),
  company: textInput(200).nullish(),
};
const CONTACTS = z.object(contactFields).keyof().options;

const bookingFields = {
  guestName: nameInput,
  ...contactFields,
  ...deskFields.shape,
  requests: z.array(remarkInput).max(50).optional(),
  stays: staysInput,
  override: overrideInput.optional(),
  /** The total that the preview gave. If the stays now come to another, nothing is saved. */
  expectedTotal: moneyInput.optional(),
};

export const createReservationInput = inProperty.extend({
  ...bookingFields,
  /** The caller's own reference. Sending it twice is refused, so a retry cannot book twice. */
  externalId: referenceInput.optional(),
  /** The code of the group block that it picks up from. */
  block: referenceInput.optional(),
});

/** Priced, checked and recorded under the property's lock, so that the last room sells once. */
export async function createReservation(caller: Caller, input: z.output<typeof createReservationInput>) {
  const { property, role } = await authorize(caller, input.property, "edit-reservations");
  checkExceptions(role, input);
  const { id, catalog } = await withBookings(caller.db, property.id, async (tx, catalog) => {
    const externalId = await claimReference(tx, property.id, input.externalId);
    const block = input.block ? await findOpenBlock(tx, property.id, input.block) : undefined;
    const { reasons, ...priced } = await price(tx, catalog, caller.now(), input.stays, { block });
    checkTotal(priced, input.expectedTotal);
    const override = judge(reasons, input.override);

    const context = await bookingContextOf(tx, catalog, null, caller.now());
    const booking: Revision = {
      ...bareRevision({ externalId, kind: "new", sequence: 1 }),
      ...priced,
      bookedAt: context.now.toISOString(),
      guest: guestOf(input, null),
      collectedBy: "hotel",
      requests: input.requests ?? [],
    };
    const revision = enterDeskFacts(booking, input, { ownCurrency: property.currency });
    const { id } = await recordRevision(
      context,
      { revision, receipt: 0 },
      { author: caller.user.name, override, blockId: block?.id },
    );
    return { id, catalog };
  });
  // Read after the commit, which the channels are waiting for.
  return inSnapshot(caller.db, async (tx) => detailOf(await readerOf(tx, catalog, role), id, caller.now()));
}

export const changeReservationInput = inReservationAsRead.extend(z.object(bookingFields).partial().shape);
type Change = z.output<typeof changeReservationInput>;

/** `stays` is the whole booking: a room that is left out is released. */
export function changeReservation(caller: Caller, input: Change) {
  return editReservation(caller, input, async (context, reservation) => {
    refuseIfChannels(context, reservation);
    const { details } = reservation;
    const guest = guestOf(input, details.guest);
    const requests = input.requests ?? details.requests;
    if (guest || requests.length) refuseIfErased(reservation, "guestName");
    if (input.stays) refuseUnlessConfirmed(reservation);

    const { reasons = [], ...priced } = input.stays
      ? await price(context.tx, context.catalog, context.now, input.stays, { before: reservation })
      : {};
    checkTotal({ ...details, ...priced }, input.expectedTotal);
    const override = judge(reasons, input.override);
    const booking = { ...details, ...priced };
    const extras = chargeAgain(booking.extras, booking.stays);
    const changed = enterDeskFacts({ ...booking, extras, guest, requests }, input, {
      before: details,
      ownCurrency: context.catalog.property.currency,
    });
    if (sameValue(changed, details)) return;
    const kind = details.kind === "new" ? "modified" : details.kind;
    await revise(
      context,
      { ...reservation, details: changed },
      { kind },
      { author: caller.user.name, override },
    );
  });
}

export const previewBookingInput = inProperty.extend({
  /** The reservation that is being changed. */
  id: idInput("reservation").optional(),
  block: referenceInput.optional(),
  stays: staysInput,
});

/** What making or changing a booking would cost, and what stands in its way. */
export async function previewBooking(caller: Caller, input: z.output<typeof previewBookingInput>) {
  const { property, role } = await authorize(caller, input.property, "edit-reservations");
  checkExceptions(role, input);
  return inSnapshot(caller.db, async (tx) => {
    const before = input.id ? await findReservation(tx, property.id, input.id) : undefined;
    const block = input.block ? await findOpenBlock(tx, property.id, input.block) : undefined;
    const catalog = await loadCatalog(tx, property.id);
    const booking = await price(tx, catalog, caller.now(), input.stays, { before, block });
    // A booking that exists keeps the terms that it was made under, which its own page shows.
    const terms = before ? [] : describeOfferedTerms(booking, catalog, caller.now());
    const currency = booking.currency ?? property.currency;
    const money = (amount: Minor | null) => formatIfKnown(amount, currency);
    return {
      currency,
      total: money(booking.total),
      taxes: booking.taxes.map(({ name, amount }) => ({ name, amount: money(amount) })),
      stays: booking.stays.map((stay, index) => ({
        total: money(stay.total),
        stayDiscount: describeDiscount(stay, currency),
        terms: terms[index],
        ...describeReasons(booking.reasons[index] ?? []),
      })),
    };
  });
}

async function price(
  db: Database,
  catalog: Catalog,
  now: Date,
  stays: StayInput[],
  { before, block }: { before?: Reservation; block?: Block },
) {
  const ownRooms = before ? (await loadStays(db, before.id)).filter(({ counted }) => counted) : [];
  const group = block ?? (before && (await blockOf(db, before)));
  const own = ownRooms.map((stay) => ({ ...stay, ofBlock: isPickedUp(group, stay) }));
  const { timezone } = catalog.property;
  const [today, tonight] = [todayIn(timezone, now), nightAtDesk(timezone, now)];
  // A guest who comes in after midnight is sold the night that is under way, as they would have been before it.
  const startsTonight =
    stays.some(({ checkIn }) => checkIn === tonight) && (before?.checkIn ?? today) >= today;
  const market = await loadMarket(db, catalog, startsTonight ? tonight : today, stays, [
    ...own,
    ...roomsOf(group),
  ]);
  const pickedUp = ownRooms.filter(({ pickedUpAs, roomTypeId }) => (pickedUpAs ?? roomTypeId) === roomTypeId);
  return priceBooking(onGroupTerms(market, group, pickedUp), catalog, stays, before?.details);
}

function checkTotal(
  { total, currency }: Pick<Revision, "total" | "currency">,
  expected: z.output<typeof moneyInput> | undefined,
) {
  if (expected === undefined || total === null || currency === null) return;
  const seen = at("expectedTotal", () => parseMoney(expected, currency));
  if (seen === total) return;
  const totals = { seen: moneyParam(seen, currency), total: moneyParam(total, currency) };
  throw new Refusal(msg("booking.totalChanged", totals), "conflict");
}

function guestOf(input: Omit<Change, "id">, before: Guest | null): Guest | null {
  const name = input.guestName ?? before?.name;
  if (name === undefined) {
    if (CONTACTS.some((field) => input[field]))
      throw new Refusal(faultAt("guestName", msg("input.nameNeeded")));
    return null;
  }
  const guest: Guest = { name: removeCards(name) };
  for (const field of CONTACTS) {
    const value = input[field] === undefined ? before?.[field] : input[field];
    if (value) guest[field] = removeCards(value);
  }
  return guest;
}
