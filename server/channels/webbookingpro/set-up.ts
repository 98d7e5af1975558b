import type { Photo } from "@/domain/content/photo";
import { inOneLanguage } from "@/domain/content/texts";
import type { RoomAmenity } from "@/domain/content/vocabulary";
import { msg } from "@/domain/message";
import { groupBy } from "../batching";
import type { ChannelDocument } from "../contract/deliveries";
import type { Hotel, Product } from "../contract/terms";
import { limitsUnder } from "../guest-limits";
import { cut } from "../xml/write";
import type { Credentials, Settings, WbpLink, WbpTerms } from "./account";
import { call, idIn } from "./call";
import { check } from "./room-rates";

type Document = ChannelDocument<Credentials, Settings>;

const [ALL_INCLUSIVE, BREAKFAST, LUNCH, DINNER] = [1, 19, 21, 22];
const MEAL_CODES: Record<Product["mealPlan"], number[]> = {
  "room-only": [],
  breakfast: [BREAKFAST],
  "half-board": [BREAKFAST, DINNER],
  "full-board": [BREAKFAST, LUNCH, DINNER],
  "all-inclusive": [ALL_INCLUSIVE],
};

const LONGEST_CAPTION = 2000;

export const imagesOf = (photos: Photo[]) =>
  photos.map(({ urls, captions }, index) => ({
    url: urls.large,
    description: cut(inOneLanguage(captions), LONGEST_CAPTION) ?? "",
    sort_order: index,
  }));

function sizeOf({ units, maxOccupancy, soldByBed }: Product, amenities: RoomAmenity[]) {
  const count = Math.max(1, units);
  if (!soldByBed) return { units: count, beds: maxOccupancy, dormitory: false };
  const gender = amenities.includes("women-only")
    ? "FEMALE"
    : amenities.includes("men-only")
      ? "MALE"
      : "MIXED";
  // Roomwire counts the beds, and does not know how many rooms they stand in.
  return { units: 1, beds: count, dormitory: true, gender };
}

/** WebBookingPro demands a description and images, also where there are none. */
export function roomOf(product: Product, { content }: Hotel) {
  const { descriptions = {}, photos = [], amenities = [] } = content?.roomType(product.roomId) ?? {};
  return {
    pms_room_id: product.roomId,
    ...sizeOf(product, amenities),
    label: product.roomName,
    description: inOneLanguage(descriptions) ?? null,
    images: imagesOf(photos),
  };
}

export function ratePlanOf({ rateId, rateName, mealPlan }: Product) {
  return {
    pms_rate_id: rateId,
    label_private: rateName,
    label_public: rateName,
    meal_codes: MEAL_CODES[mealPlan],
  };
}

/** Whether Roomwire has deleted the room or the rate there, which then takes no updates. */
export function isDeleted({ channelRoom, channelRate }: Product, { learned }: WbpTerms): boolean {
  return learned[`deleted room ${channelRoom}`] === true || learned[`deleted rate ${channelRate}`] === true;
}

function keep(kind: "room" | "rate", code: string, name: string, verb: string, content: object): Document {
  const deletes = verb.startsWith("Delete");
  const fact = `deleted ${kind} ${code}`;
  async function send(_: unknown, link: WbpLink) {
    const wasDeleted = link.learned[fact] === true;
    if (deletes && wasDeleted) return { kind: "applied" as const };
    const reply = await call(link, kind === "room" ? "Room" : "Rate plan", verb, content);
    const codes = reply.list("room_mappings").flatMap((mapping) => idIn(mapping, `${kind}_id`) ?? []);
    if (codes.length > 0 && !codes.includes(code))
      return { kind: "refused" as const, reason: msg("webbookingpro.newId", { id: codes[0] ?? "" }) };
    if (deletes !== wasDeleted) await link.learn({ [fact]: deletes });
    return { kind: "applied" as const };
  }
  return {
    key: `${kind} ${code}`,
    label: deletes
      ? msg("webbookingpro.deletionDocument", { name })
      : msg("webbookingpro.detailsDocument", { name }),
    content,
    send,
  };
}

function rooms(hotel: Hotel): Document[] {
  return [...groupBy(hotel.products, ({ channelRoom }) => channelRoom)].flatMap(([code, all]) => {
    const [live, [first]] = [all.find(({ selling }) => selling), all];
    if (live)
      return keep("room", code, live.roomName, "UpdateRoom", {
        room: { ...roomOf(live, hotel), wbp_room_id: code },
      });
    return first && all.every(({ retired }) => retired.room)
      ? keep("room", code, first.roomName, "DeleteRoom", { room: { pms_room_id: first.roomId } })
      : [];
  });
}

/** The limits that were set there are left alone, until the plan first has some here. From then on, 0 lifts one. */
function planDocument(plan: Product, { hotel, learned }: WbpTerms): Document {
  const code = plan.channelRate;
  const { fewest, most } = limitsUnder("channelRate", plan, hotel);
  const fact = `limited rate ${code}`;
  const statesLimits = fewest > 1 || most !== null || learned[fact] === true;
  const limits = statesLimits && { min_occupancy: fewest > 1 ? fewest : 0, max_occupancy: most ?? 0 };
  const document = keep("rate", code, plan.rateName, "UpdateRatePlan", {
    rateplan: { ...ratePlanOf(plan), wbp_rate_id: code, ...limits },
  });
  return {
    ...document,
    async send(earlier, link) {
      // Before the request, whose reply may be lost.
      if (statesLimits && link.learned[fact] !== true) await link.learn({ [fact]: true });
      return document.send(earlier, link);
    },
  };
}

function ratePlans(terms: WbpTerms): Document[] {
  return [...groupBy(terms.hotel.products, ({ channelRate }) => channelRate)].flatMap(([code, all]) => {
    const [live, [first]] = [all.find(({ selling }) => selling), all];
    if (live) return planDocument(live, terms);
    return first && all.every(({ retired }) => retired.rate)
      ? keep("rate", code, first.rateName, "DeleteRatePlan", { rateplan: { pms_rate_id: first.rateId } })
      : [];
  });
}

/** Only retiring deletes. What is merely unmapped is closed, and stays there. */
export function documents(terms: WbpTerms): Document[] {
  const { hotel, hotelCode, settings } = terms;
  const send = (_: unknown, link: WbpLink) => check(link).then(() => ({ kind: "applied" as const }));
  const setUp = { key: "set-up", label: msg("webbookingpro.setUpDocument"), content: hotelCode, send };
  return settings.rooms === "ours" ? [setUp, ...rooms(hotel), ...ratePlans(terms)] : [setUp];
}
