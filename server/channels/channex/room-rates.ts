import { z } from "zod";
import { type Message, msg } from "@/domain/message";
import { unlessRefused } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import { type Json, parsingOnce } from "../json";
import { type ChannexLink, type ChannexTerms, RESTRICTIONS } from "./account";
import { idOf, listAll, relatedId } from "./call";
import { learnProperty } from "./property";

const planSchema = z.object({
  currency: z.string().nullable(),
  /** Set where the plan is sold per person: the party sizes that take a price, and the main one. */
  parties: z.object({ priced: z.array(z.int()), primary: z.int(), derivesOthers: z.boolean() }).nullable(),
  /** What it takes from a parent plan, under Channex's names. */
  inherits: z.array(z.string()),
});
export type Plan = z.infer<typeof planSchema>;

const parsePlan = parsingOnce(planSchema);

/** Undefined until Channex has listed the plan. */
export function planOf({ learned }: ChannexTerms, channelRate: string): Plan | undefined {
  return parsePlan(Object(learned.plans)[channelRate]);
}

function readParties(plan: Json): Plan["parties"] {
  const options = plan.list("options").flatMap((option) => {
    const size = Number(option.text("occupancy"));
    const derived = option.list("derived_option.rate").length > 0;
    return Number.isInteger(size) ? [{ size, derived, primary: option.at("is_primary").value === true }] : [];
  });
  const primary = options.find((option) => option.primary) ?? options.at(-1);
  if (plan.text("sell_mode") !== "per_person" || !primary) return null;
  const automatic = plan.text("rate_mode") === "auto";
  const priced = options.filter((option) => option === primary || !(automatic || option.derived));
  return {
    priced: priced.map(({ size }) => size).sort((a, b) => a - b),
    primary: primary.size,
    derivesOthers: priced.length < options.length,
  };
}

function readPlan(plan: Json): Plan {
  const fields = ["rate", ...RESTRICTIONS.map(([, name]) => name)];
  return {
    currency: plan.text("currency")?.toUpperCase() ?? null,
    parties: readParties(plan),
    inherits: fields.filter((field) => plan.at(`inherit_${field}`).value === true),
  };
}

/** Lists the property's rate plans, and remembers how each takes its prices. */
export async function learnPlans(link: ChannexLink): Promise<Json[]> {
  const listed = await listAll(link, "Rate plans", "rate_plans");
  await link.learn({
    plans: Object.fromEntries(listed.map((item) => [idOf(item), readPlan(item.at("attributes"))])),
  });
  return listed;
}

function noteOn({ currency, inherits, parties }: Plan, link: ChannexLink): Message | undefined {
  if (currency && currency !== link.currency)
    return msg("channex.otherCurrency", { theirs: currency, ours: link.currency });
  if (inherits.length > 0)
    return msg("channex.inherits", { fields: inherits.join(", ").replaceAll("_", " ") });
  return parties ? msg("channex.perPerson") : undefined;
}

export async function listRoomRates(link: ChannexLink): Promise<ChannelRoomRate[]> {
  const rooms = await listAll(link, "Room types", "room_types");
  const plans = await learnPlans(link);
  // The review before activation lists the losses that rest on these settings.
  await unlessRefused(learnProperty(link));
  return rooms.flatMap((room) => {
    const channelRoom = idOf(room);
    return plans.flatMap((item) => {
      const channelRate = idOf(item);
      if (!channelRoom || !channelRate || relatedId(item, "room_type") !== channelRoom) return [];
      const plan = readPlan(item.at("attributes"));
      return {
        channelRoom,
        roomName: room.text("attributes.title") ?? channelRoom,
        channelRate,
        rateName: item.text("attributes.title") ?? channelRate,
        maxAdults: Number(room.text("attributes.occ_adults")) || undefined,
        readOnly: plan.inherits.length > RESTRICTIONS.length,
        note: noteOn(plan, link),
      };
    });
  });
}
