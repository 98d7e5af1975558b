import { z } from "zod";
import { DAY_MS } from "@/domain/night";
import { groupBy } from "../batching";
import { ChannelFailure } from "../channel-failure";
import type { Connector, Earlier, ForwardedBooking, Verdict } from "../connector";
import { type ApaleoLink, type Credentials, NAME, type Settings } from "./account";
import { call } from "./call";
import { type Held, heldSchema, lookUp, NO_LOOK_UP } from "./look-up";
import { type Wanted, wantedOf, writeBooking, writeReservation } from "./write-reservation";

/** The live reservations, and the number that the last external id ended in. */
const memoSchema = z.object({ held: z.array(heldSchema), last: z.int() });
type Memo = z.infer<typeof memoSchema>;

interface Pair {
  stay: Wanted;
  held?: Held;
}

/** The guest's own number comes first. Two channels may use the same one, so a part of our id follows it. */
const prefixOf = ({ id, details }: ForwardedBooking) =>
  `${details.externalId.slice(0, 40)}-${id.slice(0, 6)}-`;

const isAlike = (held: Held, stay: Wanted) =>
  held.checkIn === stay.checkIn && held.checkOut === stay.checkOut && (held.room ?? stay.room) === stay.room;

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

/** What apaleo holds after an attempt that settled nothing. Null if it cannot be asked. */
async function recall(booking: ForwardedBooking, memo: Memo, link: ApaleoLink): Promise<Memo | null> {
  const prefix = prefixOf(booking);
  const found = await lookUp(link, prefix);
  if (!found) return null;
  const adopted = memo.held.filter(({ externalId }) => !externalId.startsWith(prefix));
  return {
    held: [...adopted, ...found.flatMap(({ held, live }) => (live ? [held] : []))],
    last: Math.max(memo.last, ...found.map(({ held }) => Number(held.externalId.slice(prefix.length)) || 0)),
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

/** Creates a booking, or changes one and adds to it. Gives the reservations whose ids are known. */
async function write(booking: ForwardedBooking, pairs: Pair[], memo: Memo, link: ApaleoLink) {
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
  return { held, proven };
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
  const inDoubt = earlier.doubt !== undefined || (!stored && earlier.exists !== false);
  const recalled = inDoubt ? await recall(booking, stored ?? { held: [], last: 0 }, link) : null;
  const memo = recalled ?? stored ?? { held: [], last: 0 };
  if (!stored && memo.held.length === 0 && wanted.length > 0) {
    memo.held = await adopt(booking, wanted, link);
    if (memo.held.length === wanted.length) return { kind: "applied", memo };
  }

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
  if (inDoubt && !recalled && (adds || !stored)) return { kind: "refused", reason: NO_LOOK_UP };
  // A repeated request adds rooms, and the look-up cannot see one that is still on its way.
  if (adds && earlier.doubt === "in-flight")
    throw new ChannelFailure("retry", `An earlier request may still reach ${NAME}, so this one waits.`, {
      neverSent: true,
    });

  // Rooms are taken before any is given back, so that apaleo's count is never too high in between.
  const first = pairs.find(({ held }) => held)?.held?.bookingId ?? "";
  const groups = [...groupBy(pairs, (one) => one.held?.bookingId ?? first).values()];
  const held = [...left];
  let proven = true;
  // The one that adds rooms goes last: a later failure could pass for nothing sent, and add them twice.
  for (const group of groups.sort((a, b) => Number(addsRooms(a)) - Number(addsRooms(b)))) {
    const written = await write(booking, group, memo, link);
    held.push(...written.held);
    proven &&= written.proven && written.held.length === group.length;
  }
  for (const one of spare) proven = (await cancel(one, link)) && proven;
  if (proven) return { kind: "applied", memo: { held, last: memo.last } };

  // The replies were empty or named no ids, so apaleo is asked what it now holds.
  const actual = await recall(booking, { held, last: memo.last }, link).catch((error) => {
    throw error instanceof ChannelFailure
      ? new ChannelFailure(error.kind === "refused" ? "retry" : error.kind, error.message)
      : error;
  });
  const { held: now } = actual ?? { held };
  const missing = addsRooms(pair(wanted, now, [isAlike]).pairs);
  if (missing || now.some(({ id }) => spare.some((one) => one.id === id)))
    throw new ChannelFailure("retry", `${NAME} sent a reply that settles nothing.`);
  return { kind: "applied", memo: { held: now, last: memo.last } };
}

export const forward: Connector<Credentials, Settings>["forward"] = {
  wants: (booking, { exists }, terms) =>
    exists !== false || (!booking.departed && wantedOf(booking, terms).length > 0),
  send,
};
