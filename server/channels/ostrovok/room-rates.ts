import { z } from "zod";
import { type Message, msg } from "@/domain/message";
import { ChannelFailure, unlessRefused } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import type { ChannelDocument } from "../contract/deliveries";
import { type Json, parsingOnce } from "../json";
import { deniedBy } from "../reply-failure";
import { type Credentials, NAME, type OstrovokLink, type OstrovokTerms, type Settings } from "./account";
import { learnAllotment } from "./allotment";
import { listAll } from "./call";

const listingSchema = z.object({
  currency: z.string().nullable(),
  /** A price is addressed by the id of an occupancy: a room with so many adults. */
  occupancies: z.array(z.object({ id: z.int(), room: z.string(), adults: z.int() })),
  /** By rate plan, where it names them: the occupancies that it sells. */
  possible: z.record(z.string(), z.array(z.int())),
  /** The rate plans that have a parent. */
  derived: z.array(z.string()).default([]),
});
type Listing = z.infer<typeof listingSchema>;

const parseListing = parsingOnce(listingSchema);

/** Undefined until Ostrovok has been asked. */
export const listingOf = ({ learned }: OstrovokTerms) => parseListing(learned.listing);

export function occupanciesOf({ occupancies, possible }: Listing, room: string, rate: string) {
  return occupancies.filter((one) => one.room === room && (possible[rate]?.includes(one.id) ?? true));
}

async function listPlans(link: OstrovokLink): Promise<Json[]> {
  const ask = (resource: string) => listAll(link, "Rate plans", resource, { hotel: link.hotelCode });
  // The document spells the path one way, and a client in use the other.
  const plans = (await unlessRefused(ask("rates_plans"))) ?? (await ask("rate_plans"));
  return plans.filter((plan) => plan.text("status") !== "X");
}

function readPlans(plans: Json[]): Pick<Listing, "possible" | "derived"> {
  return {
    possible: Object.fromEntries(
      plans.flatMap((plan) => {
        const ids = plan.list("possible_occupancies").map((id) => Number(id.text()));
        return ids.length > 0 ? [[plan.text("id"), ids.filter(Number.isSafeInteger)]] : [];
      }),
    ),
    derived: plans.flatMap((plan) => (plan.text("parent") && plan.text("id")) || []),
  };
}

/** Asks for the hotel's currency, occupancies and plans, and remembers how it takes its prices. */
export async function learnListing(link: OstrovokLink) {
  const hotels = await unlessRefused(listAll(link, "Hotel", "hotels", { id: link.hotelCode }));
  const hotel = hotels?.find((one) => one.text("id") === link.hotelCode);
  const occupancies = await listAll(link, "Occupancies", "occupancies", { hotel: link.hotelCode });
  const plans = await unlessRefused(listPlans(link));
  // A list that is refused may only be missing for a while, so what it last said stands.
  const known = listingOf(link);
  const listing: Listing = {
    currency: hotel?.text("currency")?.toUpperCase() ?? known?.currency ?? null,
    occupancies: occupancies.flatMap((one) => {
      const [id, adults] = [Number(one.text("id")), Number(one.text("capacity"))];
      const room = one.text("room_category");
      return room && Number.isSafeInteger(id) && Number.isSafeInteger(adults) ? [{ id, room, adults }] : [];
    }),
    ...(plans ? readPlans(plans) : { possible: known?.possible ?? {}, derived: known?.derived ?? [] }),
  };
  await link.learn({ listing });
  return { listing, plans };
}

/** All that the prices and the losses of the mapped rooms rest on. */
export async function learnSetUp(link: OstrovokLink): Promise<void> {
  await learnListing(link);
  for (const room of new Set(link.hotel.products.map(({ channelRoom }) => channelRoom)))
    await learnAllotment(link, room);
}

/** Only reads, before the first update and whenever the mapped plans change. */
export function documents({ hotel }: OstrovokTerms): ChannelDocument<Credentials, Settings>[] {
  const content = hotel.products
    .map(({ channelRoom, channelRate, maxAdults }) => `${channelRoom} ${channelRate} ${maxAdults}`)
    .sort();
  const send = (_: unknown, link: OstrovokLink) =>
    learnSetUp(link).then(() => ({ kind: "applied" as const }));
  return [{ key: "occupancies", label: msg("ostrovok.occupanciesDocument"), content, send }];
}

export async function check(link: OstrovokLink): Promise<void> {
  const hotels = await listAll(link, "Hotel", "hotels", { id: link.hotelCode });
  if (!hotels.some((hotel) => hotel.text("id") === link.hotelCode))
    throw deniedBy(NAME, msg("ostrovok.noHotel", { hotelCode: link.hotelCode }));
}

function inOneNote([first, ...others]: Message[]): Message | undefined {
  return first && others.reduce((earlier, next) => msg("ostrovok.twoNotes", { earlier, next }), first);
}

export async function listRoomRates(link: OstrovokLink): Promise<ChannelRoomRate[]> {
  const rooms = await listAll(link, "Room categories", "room_categories", { hotel: link.hotelCode });
  const { listing, plans } = await learnListing(link);
  if (!plans) throw new ChannelFailure("refused", msg("ostrovok.noPlans"));

  const listed: ChannelRoomRate[] = [];
  for (const room of rooms) {
    const channelRoom = room.text("id");
    const own = plans.filter((plan) => plan.text("room_category") === channelRoom);
    if (!channelRoom || own.length === 0 || room.text("status") === "X") continue;
    const allotment = await learnAllotment(link, channelRoom);
    for (const plan of own) {
      const channelRate = plan.text("id");
      if (!channelRate) continue;
      const parent = plans.find((other) => other.text("id") === plan.text("parent"));
      const unpublished = [room, plan].some((one) => one.text("status") === "M");
      const adults = occupanciesOf(listing, channelRoom, channelRate).map((one) => one.adults);
      listed.push({
        channelRoom,
        roomName: room.text("name") ?? channelRoom,
        channelRate,
        rateName: plan.text("name") ?? channelRate,
        maxAdults: Math.max(0, ...adults) || undefined,
        readOnly: false,
        note: inOneNote([
          ...(parent
            ? [msg("ostrovok.derived", { parent: parent.text("name") ?? parent.text("id") ?? "" })]
            : []),
          ...(unpublished ? [msg("ostrovok.unpublished")] : []),
          ...allotment,
        ]),
      });
    }
  }
  return listed;
}
