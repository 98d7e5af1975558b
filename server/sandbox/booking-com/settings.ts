import { memoize } from "es-toolkit";
import { z } from "zod";
import type { ChannelRequest, Received, Reply, World } from "../core/channel";
import { jsonReply, readJson } from "../core/http";
import type { Hotel } from "../core/state";
import { find, findAll, readXml } from "../xml/read-xml";
import { authenticate } from "./auth";
import { newRuid } from "./replies";

const MOST_BUCKETS = 3;
const USUAL_LONGEST_STAY = 30;

const age = z.int().min(0).max(17);
const rule = z.strictObject({
  rule_type: z.enum(["EXISTING_BED", "EXTRA_BED", "CRIB", "EXTRA_BED_FOR_ADULT"]),
  from_age: z.int().optional(),
  to_age: z.int().optional(),
  price_type: z.enum(["FIXED", "FREE", "ADULT_PERCENTAGE"]),
  price_mode: z.enum(["PER_STAY", "PER_NIGHT"]),
  price: z.number().optional(),
});

/** The groups of settings that the sandbox keeps. */
const settingsSchema = z.strictObject({
  pets: z.strictObject({ pets_allowed: z.string() }).optional(),
  age_buckets: z.array(z.strictObject({ min_age: age, max_age: age })).optional(),
  children_policies: z
    .strictObject({
      allow_children: z.boolean().optional(),
      min_age: age.optional(),
      policy_rules: z.array(rule).optional(),
    })
    .optional(),
});
type Settings = z.infer<typeof settingsSchema>;

/** What a hotel has before anything is sent, as if entered in the extranet. */
const FIRST_SETTINGS: Settings = {
  pets: { pets_allowed: "PETS_NOT_ALLOWED" },
  age_buckets: [],
  children_policies: {
    allow_children: true,
    min_age: 0,
    policy_rules: [
      { rule_type: "CRIB", from_age: 0, to_age: 2, price_type: "FREE", price_mode: "PER_NIGHT" },
    ],
  },
};

/** A saved state may hold the child policy as the XML of the retired content call. */
function fromPolicies(xml: string): Settings {
  const { root } = readXml(xml);
  const info = find(root, "Policy", "PolicyInfo")?.attributes;
  return {
    ...FIRST_SETTINGS,
    age_buckets: findAll(root, "Policy", "TPA_Extensions", "AgeBuckets", "AgeBucket").map(
      ({ attributes }) => ({ min_age: Number(attributes.MinAge), max_age: Number(attributes.MaxAge) }),
    ),
    children_policies: {
      ...FIRST_SETTINGS.children_policies,
      allow_children: info?.AcceptedGuestType === "ChildrenAllowed",
      min_age: Number(info?.MinGuestAge ?? 0),
    },
  };
}

/** Kept, since every child price of every night asks for the buckets. */
const parse = memoize((text: string) =>
  text.startsWith("<") ? fromPolicies(text) : settingsSchema.parse(JSON.parse(text)),
);

function settingsOf({ documents }: Hotel): Settings {
  const text = documents?.settings ?? documents?.policies;
  return text === undefined ? FIRST_SETTINGS : parse(text);
}

/** Inference: the ids that prices and the read-back may use go by position, as in the published example. */
export const bucketsOf = (hotel: Hotel) =>
  (settingsOf(hotel).age_buckets ?? []).map(({ min_age, max_age }, index) => ({
    id: String(index + 1),
    minAge: min_age,
    maxAge: max_age,
  }));

/** 18 where the hotel takes no children. */
export function youngestGuestOf(hotel: Hotel): number {
  const children = settingsOf(hotel).children_policies;
  return children?.allow_children ? (children.min_age ?? 0) : 18;
}

export const longestStayOf = ({ longestStay = USUAL_LONGEST_STAY }: Hotel) => longestStay;

const reply = (status: number, body: object) =>
  jsonReply(status, { warnings: [], errors: [], ...body, meta: { ruid: newRuid() } });

/** Inference: every code but 394, which is for an unknown field. */
const refusal = (status: number, code: number, message: string, description?: string) =>
  reply(status, { errors: [{ message, code, description }] });

function whyInvalid({ age_buckets: buckets = [], children_policies: children }: Settings): string | null {
  if (buckets.length > MOST_BUCKETS) return `A property has at most ${MOST_BUCKETS} age buckets`;
  if (
    buckets.some(
      ({ min_age, max_age }, at) => min_age > max_age || min_age <= (buckets[at - 1]?.max_age ?? -1),
    )
  )
    return "Age buckets should rise without overlapping";
  if (children?.allow_children && buckets[0] && buckets[0].min_age !== (children.min_age ?? 0))
    return "The minimum age should be that of the first age bucket";
  return null;
}

/** Inference: a group that is sent replaces the one held, so rules that it leaves out are gone. */
function updateSettings(request: ChannelRequest, hotel: Hotel, world: World): Reply {
  const { data: sent, error } = settingsSchema.safeParse(readJson(request));
  if (!sent) return refusal(400, 394, "Invalid item", z.prettifyError(error));
  const settings = { ...settingsOf(hotel), ...sent };
  const flaw =
    sent.age_buckets?.length && !settings.children_policies?.allow_children
      ? "Age buckets need children to be allowed"
      : whyInvalid(settings);
  if (flaw) return refusal(400, 320, "Invalid value", flaw);

  hotel.documents = { ...hotel.documents, settings: JSON.stringify(settings) };
  world.store.changed();
  // The published reply spells this group differently from the request.
  const groups = Object.keys(sent).map((name) => name.replace("children_policies", "child_policies"));
  return reply(200, { data: Object.fromEntries(groups.map((name) => [name, { success: true }])) });
}

export function receiveSettings(hotelCode: string, request: ChannelRequest, world: World): Received {
  const { hotels: account, valid } = authenticate(request, world);
  const hotel = account.find((other) => other.hotelCode === hotelCode);
  return {
    operation: "set-up",
    hotels: hotel ? [hotel] : [],
    answer() {
      if (!valid) return refusal(401, 401, "The token is missing, invalid or expired");
      if (!hotel) return refusal(403, 403, "Access to this property is denied");
      if (request.method === "POST") return updateSettings(request, hotel, world);
      const { longestStay } = hotel;
      const long_stay = { enabled: longestStay !== undefined, max_length_of_stay: longestStay };
      return reply(200, { data: { ...settingsOf(hotel), property_settings: { long_stay } } });
    },
  };
}
