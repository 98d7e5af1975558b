import { z } from "zod";
import { msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { groupBy } from "../batching";
import { ChannelFailure } from "../channel-failure";
import type { Earlier, ForwardedBooking, Forwarding } from "../contract/deliveries";
import type { Verdict } from "../contract/verdict";
import type { ApaleoLink, Credentials, Settings } from "./account";
import { call } from "./call";
import { type Held, heldSchema, isAlike, lookUp, NO_LOOK_UP } from "./look-up";
import {
  type Accepted,
  acceptedSchema,
  describeParked,
  digestOf,
  type Expected,
  stillParked,
} from "./parked";
import { chooseServices, type Service } from "./services";
import { chooseSource } from "./source";
import { type Wanted, wantedOf, writeBooking, writeReservation } from "./write-reservation";

/**
 * `held` lists apaleo's live reservations, and `last` is the number that the last external id ended in. The
 * memo is stored, so its keys cannot be renamed.
 */
const memoSchema = z.object({
  held: z.array(heldSchema),
  last: z.int(),
  accepted: acceptedSchema.optional(),
});
type Memo = z.infer<typeof memoSchema>;

const SETTLES_NOTHING = msg("apaleo.settlesNothing");

interface Pair {
  stay: Wanted;
  held?: Held;
}

/** The guest's own number comes first. Two channels may use the same one, so a part of our id follows it. */
const prefixOf = ({ id, details }: ForwardedBooking) =>
  `${details.externalId.slice(0, 40)}-${id.slice(0, 6)}-`;

const addsRooms = (pairs: Pair[]) => pairs.some(({ held }) => !held);

/** Gives each stay the reservation that is most like it, so that the others are left as they are. */
function pair(wanted: Wanted[], all: Held[], tests: ((held: Held, stay: Wanted) => boolean)[]) {
  const pairs: Pair[] = wanted.map((stay) => ({ stay }));
  const spare = new Set(all);
  for (const fits of tests) {
    for (const one of pairs.filter(({ held }) => !held)) {
      one.held = [...spare].find((held) => fits(held, one.stay));
      if (one.held) spare.delete(one.held);
    }
  }
  return { pairs, spare: [...spare] };
}

/** What apaleo holds now. `accepted` is kept while any of it is parked. Null if apaleo cannot be asked. */
async function recall(booking: ForwardedBooking, memo: Memo, link: ApaleoLink): Promise<Memo | null> {
  const prefix = prefixOf(booking);
  const found = await lookUp(link, prefix);
  if (!found) return null;
  const adopted = memo.held.filter(({ externalId }) => !externalId.startsWith(prefix));
  const expected = await stillParked(memo.accepted?.expected ?? [], found, prefix, link);
  return {
    held: [...adopted, ...found.flatMap(({ held, live }) => (live ? [held] : []))],
    last: Math.max(memo.last, ...found.map(({ held }) => Number(held.externalId.slice(prefix.length)) || 0)),
    accepted: memo.accepted && expected.length > 0 ? { ...memo.accepted, expected } : undefined,
  };
}

/** A booking stays unconfirmed while any of it is parked, until its stay is over. */
function applied(booking: ForwardedBooking, { accepted, ...memo }: Memo, link: ApaleoLink): Verdict {
  if (!accepted || booking.departed) return { kind: "applied", memo };
  return {
    kind: "applied",
    memo: { ...memo, accepted },
    unconfirmed: describeParked(booking, accepted, link.now()),
  };
}

/** An older booking may have reached apaleo another way. It is the same one if its number, room and dates are. */
async function adopt(booking: ForwardedBooking, wanted: Wanted[], link: ApaleoLink): Promise<Held[]> {
  const { externalId, imported, partial, bookedAt } = booking.details;
  const likely = booking.predates || imported || partial;
  if (!likely && !(bookedAt && Date.parse(bookedAt) < link.now().getTime() - DAY_MS)) return [];
  const found = await lookUp(link, externalId);
  if (!found && likely) throw new ChannelFailure("refused", NO_LOOK_UP);
  const numbered = (found ?? []).flatMap(({ held, live }) =>
    live && /^([-_/.]\d+)?$/.test(held.externalId.slice(externalId.length)) ? [held] : [],
  );
  return pair(wanted, numbered, [isAlike]).pairs.flatMap(({ held }) => held ?? []);
}

/** Creates a booking, or changes one and adds to it. `held` are the reservations whose ids are known. */
async function write(booking: ForwardedBooking, pairs: Pair[], source: string, memo: Memo, link: ApaleoLink) {
  const bookingId = pairs.find(({ held }) => held)?.held?.bookingId;
  const named = pairs.map(({ stay, held }) => ({
    stay,
    id: held?.id,
    externalId: held?.externalId ?? prefixOf(booking) + ++memo.last,
  }));
  const reservations = named.map(({ stay, id, externalId }) =>
    writeReservation(stay, id, externalId, booking.details, link),
  );
  const body = writeBooking(
    booking,
    pairs.map(({ stay }) => stay),
    reservations,
    source,
    !bookingId,
  );
  const { json, proven } = await call(
    link,
    bookingId
      ? {
          purpose: "Booking change",
          method: "PUT",
          path: `/v1/bookings/${encodeURIComponent(bookingId)}`,
          body,
        }
      : { purpose: "Booking", path: "/v1/bookings", body },
  );

  const given = json.list("reservations");
  const held = named.flatMap(({ stay: { room, checkIn, checkOut }, externalId, ...known }, index): Held[] => {
    const inOrder = bookingId
      ? undefined
      : (given[index]?.text("id") ??
        json.list("reservationIds")[index]?.text("id") ??
        json.list("reservationIds")[index]?.text());
    const id = known.id ?? given.find((one) => one.text("externalId") === externalId)?.text("id") ?? inOrder;
    const within = bookingId ?? json.text("id") ?? json.text("bookingId");
    return id && within ? [{ id, bookingId: within, externalId, room, checkIn, checkOut }] : [];
  });
  const expected = named.map(
    ({ stay: { room, checkIn, checkOut }, externalId, id }): Expected => ({
      externalId,
      room,
      checkIn,
      checkOut,
      isNew: !id,
    }),
  );
  return { held, expected, proven };
}

/** Whether the reply proves it. One that apaleo refuses because it is cancelled already is done. */
async function cancel({ id, externalId }: Held, link: ApaleoLink): Promise<boolean> {
  const path = `/v1/reservations/${encodeURIComponent(id)}/cancel`;
  try {
    return (await call(link, { purpose: "Cancellation", method: "PUT", path })).proven;
  } catch (error) {
    const refused = error instanceof ChannelFailure && error.kind === "refused";
    if (refused && (await lookUp(link, externalId))?.some(({ held, live }) => held.id === id && !live))
      return true;
    throw error;
  }
}

async function send(booking: ForwardedBooking, earlier: Earlier, link: ApaleoLink): Promise<Verdict> {
  // apaleo finds its no-shows itself, and a cancellation would cost the hotel their fee.
  if (booking.status === "no-show") return { kind: "applied" };
  const wanted = wantedOf(booking, link);
  const stored = memoSchema.safeParse(earlier.memo).data;
  const mayHaveLanded = earlier.unanswered !== undefined || (!stored && earlier.exists !== false);
  const recalled =
    mayHaveLanded || stored?.accepted ? await recall(booking, stored ?? { held: [], last: 0 }, link) : null;
  const memo = recalled ?? stored ?? { held: [], last: 0 };
  if (!stored && memo.held.length === 0 && wanted.length > 0) {
    memo.held = await adopt(booking, wanted, link);
    if (memo.held.length === wanted.length) return { kind: "applied", memo };
  }

  const digest = digestOf(booking);
  // A parked room can be neither changed nor cancelled, and sending it again would add a second.
  const parkedRooms = memo.accepted?.expected.filter(({ isNew }) => isNew) ?? [];
  const wasSent = stored?.accepted?.digest === digest && !earlier.failures;
  if (wanted.length > 0 && (wasSent || parkedRooms.length > 0)) return applied(booking, memo, link);

  // A room that has only been unmapped is still the guest's, so its reservation is left alone.
  const unmapped = booking.status === "confirmed" && booking.details.stays.some(({ room }) => !room);
  const left = memo.held.filter(
    ({ room }) => unmapped && !link.hotel.products.some(({ channelRoom }) => channelRoom === room),
  );
  const { pairs, spare } = pair(
    wanted,
    memo.held.filter((held) => !left.includes(held)),
    [isAlike, (held, stay) => held.room === stay.room, () => true],
  );
  const adds = addsRooms(pairs);
  if (mayHaveLanded && !recalled && (adds || !stored)) return { kind: "refused", reason: NO_LOOK_UP };
  // A repeated request adds rooms, and the look-up cannot see one that is still on its way.
  if (adds && earlier.unanswered === "in-flight")
    throw new ChannelFailure("retry", msg("apaleo.earlierInFlight"), {
      neverSent: true,
    });

  const choice = pairs.length > 0 ? await chooseSource(booking, link) : { source: "" };
  if ("reason" in choice) return { kind: "refused", reason: choice.reason };

  const [lead] = pairs;
  const { services = [], warnings = [] } = lead ? await chooseServices(booking.details, link) : {};
  // An extra with no room of its own there goes on the first.
  const roomOf = ({ stay }: Service) => pairs.find((one) => one.stay.position === stay) ?? lead;
  for (const one of pairs)
    one.stay = { ...one.stay, services: services.filter((service) => roomOf(service) === one) };

  // Rooms are taken before any is given back, so that apaleo's count is never too high in between.
  const first = pairs.find(({ held }) => held)?.held?.bookingId ?? "";
  const groups = [...groupBy(pairs, (one) => one.held?.bookingId ?? first).values()];
  const held = [...left];
  const expected = [...parkedRooms];
  let proven = true;
  // The one that adds rooms goes last: a later failure could pass for nothing sent, and add them twice.
  for (const group of groups.sort((a, b) => Number(addsRooms(a)) - Number(addsRooms(b)))) {
    const written = await write(booking, group, choice.source, memo, link);
    held.push(...written.held);
    expected.push(...written.expected);
    proven &&= written.proven;
  }
  for (const one of spare) proven = (await cancel(one, link)) && proven;

  const at = (pairs.length === 0 && memo.accepted?.at) || link.now().getTime();
  const accepted: Accepted = { digest, at, expected };
  const sent = { held, last: memo.last, ...(expected.length > 0 && { accepted }) };
  const verdict = await (proven
    ? confirm(booking, sent, link)
    : settleEmptyReply(booking, sent, wanted, spare, link));
  return verdict.kind === "applied" && warnings.length > 0
    ? { ...verdict, warnings: [...(verdict.warnings ?? []), ...warnings] }
    : verdict;
}

/** After replies that accepted everything: finds out whether apaleo has also carried it out. */
async function confirm(booking: ForwardedBooking, sent: Memo, link: ApaleoLink): Promise<Verdict> {
  if (!sent.accepted) return applied(booking, sent, link);
  // A failure would lose the memo, and with it the knowledge that this must not be sent again.
  const actual = await recall(booking, sent, link).catch((error) => {
    if (error instanceof ChannelFailure) return sent;
    throw error;
  });
  if (actual) return applied(booking, actual, link);
  const { held, last } = sent;
  if (sent.accepted.expected.every(({ externalId }) => held.some((one) => one.externalId === externalId)))
    return { kind: "applied", memo: { held, last }, warnings: [NO_LOOK_UP] };
  throw new ChannelFailure("retry", SETTLES_NOTHING);
}

/** A proxy may have sent the reply, so only what apaleo shows counts. */
async function settleEmptyReply(
  booking: ForwardedBooking,
  sent: Memo,
  wanted: Wanted[],
  cancelled: Held[],
  link: ApaleoLink,
): Promise<Verdict> {
  const actual = await recall(booking, sent, link).catch((error) => {
    throw error instanceof ChannelFailure
      ? new ChannelFailure(error.kind === "refused" ? "retry" : error.kind, error.said)
      : error;
  });
  const memo = actual ?? { held: sent.held, last: sent.last };
  const missing = addsRooms(pair(wanted, memo.held, [isAlike]).pairs);
  if (missing || memo.held.some(({ id }) => cancelled.some((one) => one.id === id)))
    throw new ChannelFailure("retry", SETTLES_NOTHING);
  return applied(booking, memo, link);
}

export const forward: Forwarding<Credentials, Settings> = {
  wants: (booking, { exists }, terms) =>
    exists !== false || (!booking.departed && wantedOf(booking, terms).length > 0),
  send,
};
