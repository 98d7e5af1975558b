import { clamp } from "es-toolkit";
import { z } from "zod";
import { msg, type Words } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Verdict } from "../contract/verdict";
import { Json, parseAs } from "../json";
import { cite, citeAll, failureOf } from "../reply-failure";
import { type BookingLink, NAME } from "./account";
import { callSettings, isNotOffered } from "./call";
import { learnedOf, USUAL_LONGEST_STAY } from "./learned";

/** The account may not use the settings, or they cannot be changed without harming the hotel's own. */
export class SettingsUnavailable extends Error {
  constructor(readonly said: Words) {
    super(inEnglish(said));
  }
}

const childrenSchema = z.object({
  allow_children: z.boolean().nullish(),
  min_age: z.int().nullish(),
  policy_rules: z.array(z.record(z.string(), z.unknown())).nullish(),
});

const settingsReply = z.object({
  data: z
    .object({
      age_buckets: z.array(z.object({ min_age: z.int(), max_age: z.int() })).nullish(),
      children_policies: childrenSchema.nullish(),
      // The reference's example of a reply to a change spells the group this way.
      child_policies: childrenSchema.nullish(),
    })
    .loose()
    .refine((groups) => Object.keys(groups).length > 0),
});

const noticesIn = (reply: HttpReply, list: "errors" | "warnings") =>
  Json.parse(reply.text)
    .list(list)
    .map((notice) => cite([notice.text("message"), notice.text("description")]) || msg("call.noReason"));

function settingsFailure(reply: HttpReply, now: Date): Error {
  const words = citeAll(noticesIn(reply, "errors"));
  const declined = reply.status < 300 && Json.parse(reply.text).isObject;
  return declined || isNotOffered(reply)
    ? new SettingsUnavailable(words || `HTTP ${reply.status}`)
    : failureOf(reply, NAME, now, words);
}

export type ChildSettings = Awaited<ReturnType<typeof readChildSettings>>;

export async function readChildSettings(link: BookingLink) {
  const reply = await callSettings(link);
  const data = parseAs(settingsReply, reply.text)?.data;
  if (!data || reply.status >= 300 || noticesIn(reply, "errors").length > 0)
    throw settingsFailure(reply, link.now());
  const children = data.children_policies ?? data.child_policies;
  return {
    adultsOnly: !children?.allow_children,
    minAge: children?.min_age ?? 0,
    buckets: (data.age_buckets ?? [])
      .map((bucket) => ({ minAge: bucket.min_age, maxAge: bucket.max_age }))
      .sort((a, b) => a.minAge - b.minAge),
    /** The hotel's own terms for cribs and beds. */
    rules: children?.policy_rules ?? [],
  };
}

const longStayReply = z.object({
  data: z.object({
    property_settings: z.object({
      long_stay: z
        .object({ enabled: z.boolean().nullish(), max_length_of_stay: z.int().nullish() })
        .nullish(),
    }),
  }),
});

/** What a hotel that allows long stays has, unless it chose fewer nights. */
export const LONGEST_STAY = 90;

/** Every hotel takes the usual longest stay, so updates need not wait for settings that cannot be read. */
export async function learnLongestStay(link: BookingLink): Promise<void> {
  const reply = await callSettings(link).catch((error) => {
    if (!(error instanceof ChannelFailure)) throw error;
  });
  const settings = reply && parseAs(longStayReply, reply.text)?.data.property_settings;
  if (!settings) return;
  const { enabled, max_length_of_stay: nights } = settings.long_stay ?? {};
  const longestStay = enabled
    ? clamp(nights || LONGEST_STAY, USUAL_LONGEST_STAY, LONGEST_STAY)
    : USUAL_LONGEST_STAY;
  if (longestStay !== learnedOf(link).longestStay) await link.learn({ longestStay });
}

const optionalNumber = z
  .number()
  .nullish()
  .transform((value) => value ?? undefined);

/** A reply can hold kinds of rule, and fields, that a request is refused for. */
const writableRule = z.object({
  rule_type: z.enum(["EXISTING_BED", "EXTRA_BED", "CRIB", "EXTRA_BED_FOR_ADULT"]),
  from_age: optionalNumber,
  to_age: optionalNumber,
  price_type: z.enum(["FIXED", "FREE", "ADULT_PERCENTAGE"]),
  price_mode: z.enum(["PER_STAY", "PER_NIGHT"]),
  price: optionalNumber,
});

/** Leaving the rules out may erase them, so they go back as they were read. */
function rulesToKeep({ rules }: ChildSettings, adultsOnly: boolean) {
  return rules.flatMap((rule) => {
    const { data } = writableRule.safeParse(rule);
    if (data) return [data];
    // A rule for children means nothing at a hotel that takes none.
    if (adultsOnly && rule.rule_type !== "EXTRA_BED_FOR_ADULT") return [];
    throw new SettingsUnavailable(msg("bookingCom.cribRule"));
  });
}

/** Sends only the groups that have to change, since the others then stay as they are. */
export async function writeChildSettings(
  current: ChildSettings,
  { adultsOnly, minAge, buckets }: Omit<ChildSettings, "rules">,
  link: BookingLink,
): Promise<Verdict> {
  const admitsOthers = current.adultsOnly !== adultsOnly || current.minAge !== minAge;
  const reply = await callSettings(link, {
    ...(admitsOthers && {
      children_policies: {
        allow_children: !adultsOnly,
        ...(!adultsOnly && { min_age: minAge }),
        policy_rules: rulesToKeep(current, adultsOnly),
      },
    }),
    // Inference: an empty list removes every bucket.
    ...(!adultsOnly && {
      age_buckets: buckets.map((bucket) => ({ min_age: bucket.minAge, max_age: bucket.maxAge })),
    }),
  });

  const errors = noticesIn(reply, "errors");
  if (errors.length > 0 && [200, 400, 422].includes(reply.status))
    return { kind: "refused", reason: citeAll(errors) };
  if (reply.status >= 300 || !Json.parse(reply.text).at("data").isObject)
    throw settingsFailure(reply, link.now());
  const warnings = noticesIn(reply, "warnings");
  return { kind: "applied", ...(warnings.length > 0 && { warnings }) };
}
