import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import type { ChannelDocument } from "../contract/deliveries";
import type { HttpReply } from "../contract/link";
import { xmlOf } from "../reply-xml";
import type { XmlElement } from "../xml/parse";
import { nest, xmlDocument } from "../xml/write";
import type { BookingLink, BookingTerms, Credentials, Settings } from "./account";
import { call, expectRoot, fieldOf, isNotOffered } from "./call";
import { type FixedRate, keyOf, type ListedRate, learnedOf } from "./learned";
import { learnLongestStay } from "./property-settings";

/** How often a service that updates can do without is tried, before it is left to the next Verify. */
export const SIDE_TRIES = 4;

const ROOTS = ["rooms", "roomrates"];

const PRICING_TYPES = new Map<string | undefined, ListedRate["pricing"]>([
  ["STANDARD", "standard"],
  ["OBP", "occupancy"],
  ["RLO", "derived"],
]);

const pricingTypeOf = (rate: XmlElement) => rate.text("pricing/@type")?.toUpperCase();

const isSet = (element: XmlElement, flag: string) => /^(?:1|true)$/.test(fieldOf(element, flag) ?? "");

/** Inference from another client: `rate_relation`. A child rate without one may follow any rate in anything. */
function whatIsFixed(rate: XmlElement, siblings: XmlElement[]) {
  const relation = rate.first("rate_relation");
  // Prices by length of stay come through another service, and such a rate has no restrictions.
  const byLength = pricingTypeOf(rate) === "LOS";
  const readOnly = byLength || isSet(rate, "readonly");
  const isChild = relation !== undefined || isSet(rate, "is_child_rate");
  const follows = (what: string) => (relation ? isSet(relation, `follows_${what}`) : isChild);
  const parentId = relation && fieldOf(relation, "parent_rate_id");
  const parents = siblings.filter((other) =>
    parentId ? fieldOf(other, "id") === parentId : other !== rate && !isSet(other, "is_child_rate"),
  );
  const closesWith = follows("closed") ? parents.flatMap((parent) => fieldOf(parent, "id") ?? []) : [];
  const [price, restrictions] = [readOnly || follows("price"), readOnly || follows("restrictions")];
  if (!price && !restrictions && closesWith.length === 0) return null;

  const parent = parentId && parents[0] && fieldOf(parents[0], "rate_name");
  const followed = parent ? msg("bookingCom.followsRate", { parent }) : msg("bookingCom.followsParent");
  const own = byLength ? msg("bookingCom.pricedByLength") : msg("bookingCom.setThere");
  const unsent =
    price && restrictions ? "both" : price ? "prices" : restrictions ? "restrictions" : "neither";
  const note = msg("bookingCom.fixedRate", { source: isChild ? followed : own, unsent });
  return { price, restrictions, closesWith, note };
}

function readRoomRates(reply: HttpReply, now: Date) {
  return expectRoot(reply, ROOTS, now)
    .descendants("room")
    .flatMap((room) => {
      const channelRoom = fieldOf(room, "id");
      const rates = room.all("rates/rate");
      return rates.flatMap((rate) => {
        const channelRate = fieldOf(rate, "id");
        if (!channelRoom || !channelRate) return [];
        const persons = Number(fieldOf(rate, "max_persons"));
        return {
          channelRoom,
          roomName: fieldOf(room, "room_name") ?? channelRoom,
          channelRate,
          rateName: fieldOf(rate, "rate_name") ?? channelRate,
          maxAdults: Number.isInteger(persons) && persons > 0 ? persons : undefined,
          pricing: PRICING_TYPES.get(pricingTypeOf(rate)),
          fixed: whatIsFixed(rate, rates),
          derivation: rate.first("pricing"),
        };
      });
    });
}

const ask = (link: BookingLink) =>
  call(link, "roomrates", xmlDocument(nest("request/hotel_id", link.hotelCode)));

export async function listRoomRates(link: BookingLink): Promise<ChannelRoomRate[]> {
  return readRoomRates(await ask(link), link.now()).map(
    ({ fixed, pricing: _, derivation: __, ...listed }) => ({
      ...listed,
      readOnly: Boolean(fixed?.price && fixed.restrictions),
      ...(fixed && { note: fixed.note }),
    }),
  );
}

/** Without the list every rate is sent whole, and Booking.com's refusals show on the cells. */
export async function learnRoomRates(link: BookingLink): Promise<ReturnType<typeof readRoomRates>> {
  const reply = await ask(link);
  const root = xmlOf(reply);
  const declined =
    reply.status < 300 && root && root.name !== "html" && (!ROOTS.includes(root.name) || root.first("fault"));
  if (declined || isNotOffered(reply)) return [];
  const rates = readRoomRates(reply, link.now());
  const fixedRates = rates.flatMap(({ channelRoom, channelRate, fixed }): FixedRate[] => {
    if (!fixed) return [];
    const { note: _, ...what } = fixed;
    return [{ channelRoom, channelRate, ...what }];
  });
  const known = learnedOf(link).listed;
  const listed = rates.map((rate) => {
    const key = keyOf(rate);
    return [key, { pricing: rate.pricing ?? known[key]?.pricing, maxAdults: rate.maxAdults }];
  });
  await link.learn({ fixedRates, listed: { ...known, ...Object.fromEntries(listed) } });
  return rates;
}

/** Sends nothing: it finds out, before a newly mapped rate is first updated, what that rate takes. */
export function roomRatesDocument({ hotel }: BookingTerms): ChannelDocument<Credentials, Settings> | null {
  if (hotel.products.length === 0) return null;
  return {
    key: "fixed-rates",
    label: msg("bookingCom.rateListDocument"),
    content: hotel.products.map(keyOf),
    async send({ failures = 0 }, link) {
      try {
        await learnRoomRates(link);
        await learnLongestStay(link);
      } catch (error) {
        if (!(error instanceof ChannelFailure) || error.details.neverSent) throw error;
        if (error.kind === "retry" && failures + 1 < SIDE_TRIES) throw error;
        return { kind: "applied", warnings: [error.said] };
      }
      return { kind: "applied" };
    },
  };
}
