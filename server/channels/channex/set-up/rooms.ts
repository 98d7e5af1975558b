import { sumBy } from "es-toolkit";
import { inOneLanguage } from "@/domain/content/texts";
import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { addDays, todayIn } from "@/domain/night";
import { upTo } from "@/domain/up-to";
import { groupBy } from "../../batching";
import { ChannelFailure } from "../../channel-failure";
import type { Product } from "../../contract/terms";
import type { Json } from "../../json";
import type { ChannexDocument, ChannexLink, ChannexTerms } from "../account";
import { idOf, relatedId } from "../call";
import { USUAL_NIGHTS } from "../property";
import { learnPlans } from "../room-rates";
import { send as sendUpdates } from "../updates";
import { childFeesOf } from "./child-fees";
import { facilityIds } from "./facilities";
import { recordsOf, whatIsKnown } from "./records";

const MEAL_TYPES: Record<Product["mealPlan"], string> = {
  "room-only": "room_only",
  breakfast: "breakfast",
  "half-board": "half_board",
  "full-board": "full_board",
  "all-inclusive": "all_inclusive",
};

/** Deleting there would drop its mappings on every site for good, so what is retired is closed and marked. */
const marked = (title: string, isRetired: boolean) => (isRetired ? `${title} (retired)` : title);

export function roomFields({ roomName, units, retired }: Product) {
  return { title: marked(roomName, retired.room), count_of_rooms: Math.max(1, units) };
}

/** Channex counts as children's only the beds that no adult can have. */
export function sizeFields({ maxAdults, maxChildren, maxOccupancy }: Product) {
  const occ_children = Math.max(0, Math.min(maxChildren, maxOccupancy - maxAdults));
  return { occ_adults: maxAdults, occ_children, occ_infants: 0, default_occupancy: maxAdults };
}

/** A plan belongs to one room, and its title must differ from every other's in the property. */
export function planFields(product: Product, { hotel, currency }: ChannexTerms) {
  const { rateName, roomName, retired, mealPlan } = product;
  const { child, infant } = childFeesOf(product, hotel);
  return {
    title: marked(`${rateName} (${roomName})`, retired.room || retired.rate),
    meal_type: MEAL_TYPES[mealPlan],
    children_fee: formatMoney(child, currency),
    infant_fee: formatMoney(infant, currency),
  };
}

export function optionsFor(sellMode: string | undefined, maxAdults: number) {
  const sizes = sellMode === "per_person" ? upTo(maxAdults) : [maxAdults];
  return sizes.map((occupancy) => ({ occupancy, is_primary: occupancy === maxAdults }));
}

/** A plan that works its prices out from others was set up so on purpose, and is left alone. */
function needsOptions(plan: Json, maxAdults: number): boolean {
  const held = plan.list("attributes.options").map((option) => Number(option.text("occupancy")));
  const wanted = optionsFor(plan.text("attributes.sell_mode"), maxAdults).map(({ occupancy }) => occupancy);
  const sorted = held.toSorted((a, b) => a - b);
  return plan.text("attributes.rate_mode") === "manual" && !sameValue(sorted, wanted);
}

async function closePlans(products: Product[], link: ChannexLink): Promise<void> {
  const from = todayIn(link.timezone, link.now());
  const nights = { from, to: addDays(from, USUAL_NIGHTS - 1), values: { closed: true } };
  const updates = products.map(({ channelRoom, channelRate }) => ({ channelRoom, channelRate, ...nights }));
  const verdict = await sendUpdates(updates, link);
  const reason = verdict.kind === "refused" ? verdict.reason : verdict.except?.[0]?.reason;
  if (reason) throw new ChannelFailure("refused", reason);
}

function sizeDocument(room: Product, products: Product[]): ChannexDocument {
  const { channelRoom, roomName: name, maxAdults } = room;
  const content = sizeFields(room);
  return {
    key: `size ${channelRoom}`,
    label: msg("channex.sizeDocument", { name }),
    content,
    resets: ["closed", "price", "adultPrices"],
    resetsRoom: channelRoom,
    async send(_, link) {
      const [rooms, plans] = [recordsOf(link, "room_type"), recordsOf(link, "rate_plan")];
      const held = (await rooms.list()).find((item) => idOf(item) === channelRoom);
      const outdated = (await plans.list()).filter(
        (plan) =>
          relatedId(plan, "room_type") === channelRoom &&
          products.some(({ channelRate }) => channelRate === idOf(plan)) &&
          needsOptions(plan, maxAdults),
      );
      const grows = Number(held?.text("attributes.occ_adults")) < maxAdults;
      const gainsOption = outdated.some(
        (plan) => !plan.list("attributes.options").some((one) => one.text("occupancy") === String(maxAdults)),
      );
      // A new number of adults starts at a price of 0. The engine opens the plans again once they have prices.
      if (grows || gainsOption) await closePlans(products, link);
      await rooms.update(channelRoom, content);
      for (const plan of outdated)
        await plans.update(idOf(plan) ?? "", {
          options: optionsFor(plan.text("attributes.sell_mode"), maxAdults),
        });
      await learnPlans(link);
      return { kind: "applied" };
    },
  };
}

function roomDocument(room: Product, { hotel }: ChannexTerms): ChannexDocument {
  const { descriptions, amenities = [] } = hotel.content?.roomType(room.roomId) ?? {};
  const description = inOneLanguage(descriptions) ?? null;
  return {
    key: `room ${room.channelRoom}`,
    label: msg("channex.detailsDocument", { name: room.roomName }),
    content: [roomFields(room), description, amenities],
    async send({ memo }, link) {
      const facilities = await facilityIds(link, "room", amenities);
      const { fields, told } = whatIsKnown({ description, facilities }, memo);
      await recordsOf(link, "room_type").update(room.channelRoom, {
        ...roomFields(room),
        facilities: fields.facilities,
        ...("description" in fields && { content: { description } }),
      });
      return { kind: "applied", memo: told };
    },
  };
}

/** Its count stays that of its beds. One that was never a dormitory is sent nothing. */
function dormitoryDocument(room: Product, { hotel }: ChannexTerms): ChannexDocument {
  const beds = hotel.content?.roomType(room.roomId).beds ?? [];
  const capacity = sumBy(beds, ({ kind, count }) => (kind === "bunk" ? 2 * count : count)) || undefined;
  const content = room.soldByBed ? { room_kind: "dorm", capacity } : null;
  return {
    key: `dormitory ${room.channelRoom}`,
    label: msg("channex.dormitoryDocument", { name: room.roomName }),
    content,
    async send({ memo, unanswered }, link) {
      if (content || memo || unanswered)
        await recordsOf(link, "room_type").update(
          room.channelRoom,
          content ?? { room_kind: "room", capacity: null },
        );
      return { kind: "applied", memo: content !== null };
    },
  };
}

function planDocument(product: Product, terms: ChannexTerms, isRenamed: boolean): ChannexDocument {
  const { title, ...rest } = planFields(product, terms);
  const content = { ...rest, ...(isRenamed && { title }) };
  return {
    key: `plan ${product.channelRate}`,
    label: msg("channex.detailsDocument", { name: title }),
    content,
    async send(_, link) {
      await recordsOf(link, "rate_plan").update(product.channelRate, content);
      return { kind: "applied" };
    },
  };
}

/** What an admin has unmapped is no longer Roomwire's to describe. */
export function keptProducts({ hotel }: ChannexTerms): Product[] {
  return hotel.products.filter(({ selling, retired }) => selling || retired.room || retired.rate);
}

/** One product for each of Channex's rooms, with all of that room's. */
export function keptRooms(terms: ChannexTerms): [Product, Product[]][] {
  return [...groupBy(keptProducts(terms), ({ channelRoom }) => channelRoom).values()].flatMap((products) => {
    const room = products.find(({ selling }) => selling) ?? products[0];
    return room ? [[room, products]] : [];
  });
}

export function roomDocuments(terms: ChannexTerms): ChannexDocument[] {
  const products = keptProducts(terms);
  // Two of Channex's plans can be mapped to one room rate. They cannot share its title, so each keeps its own.
  const isAlone = (product: Product) =>
    products.every(
      (other) => other === product || other.roomId !== product.roomId || other.rateId !== product.rateId,
    );
  return [
    ...keptRooms(terms).flatMap(([room, all]) => [
      sizeDocument(room, all),
      roomDocument(room, terms),
      dormitoryDocument(room, terms),
    ]),
    ...products.map((product) => planDocument(product, terms, isAlone(product))),
  ];
}
