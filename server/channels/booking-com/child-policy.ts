import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import { describeWords } from "@/domain/render-message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelDocument, Earlier } from "../contract/deliveries";
import type { Verdict } from "../contract/verdict";
import type { BookingLink, BookingTerms, Credentials, Settings } from "./account";
import { wantedBuckets } from "./buckets";
import { type Ages, learnedOf } from "./learned";
import {
  type ChildSettings,
  readChildSettings,
  SettingsUnavailable,
  writeChildSettings,
} from "./property-settings";
import { learnRoomRates, SIDE_TRIES } from "./room-rates";

interface ChildPolicy {
  adultsOnly: boolean;
  buckets: Ages[];
}

const agesOf = (buckets: Ages[]) => buckets.map(({ minAge, maxAge }) => ({ minAge, maxAge }));

/** Null for a hotel that has set none here. */
function wantedPolicy(terms: BookingTerms): ChildPolicy | null {
  const policy = { adultsOnly: !terms.hotel.childrenAllowed, buckets: agesOf(wantedBuckets(terms)) };
  return policy.adultsOnly || policy.buckets.length > 0 ? policy : null;
}

/** Buckets mean nothing at a hotel that takes no children, so they are left as they are. */
function holds(current: ChildSettings, policy: ChildPolicy | null): boolean {
  return (
    policy?.adultsOnly === current.adultsOnly &&
    (current.adultsOnly || sameValue(policy.buckets, current.buckets))
  );
}

async function reconcile(link: BookingLink): Promise<Verdict> {
  const current = await readChildSettings(link);
  const wanted = wantedPolicy(link);
  // Once the hotel has none here, only what Roomwire wrote is taken away: not what the extranet has since.
  const target =
    wanted ?? (holds(current, learnedOf(link).ownPolicy) ? { adultsOnly: false, buckets: [] } : null);
  // Booking.com wants the minimum age to be the first bucket's.
  const minAge = target?.buckets[0]?.minAge ?? link.hotel.minChildAge;
  const isDone = (settings: ChildSettings) =>
    holds(settings, target) && (settings.adultsOnly || settings.minAge === minAge);
  if (!target || isDone(current)) {
    await link.learn({ buckets: current.buckets, ownPolicy: wanted, policyUnsent: null });
    return { kind: "applied" };
  }

  // Noted first, since the reply may be lost.
  await link.learn({ buckets: current.buckets, ...(wanted && { ownPolicy: wanted }) });
  const verdict = await writeChildSettings(current, { ...target, minAge }, link);
  // Each group of settings succeeds or fails by itself, so only reading them tells what Booking.com holds.
  const after = await readChildSettings(link);
  await link.learn({
    buckets: after.buckets,
    policyUnsent: null,
    ...(isDone(after) && { ownPolicy: wanted }),
  });
  if (verdict.kind === "refused" || isDone(after)) return verdict;
  return { kind: "refused", reason: msg("bookingCom.keptOtherAges") };
}

/** Without the settings the hotel sells as it did, and the missing policy is listed as a loss. */
async function send({ failures = 0 }: Earlier, link: BookingLink): Promise<Verdict> {
  try {
    return await reconcile(link);
  } catch (error) {
    const keepsFailing =
      error instanceof ChannelFailure && error.kind === "retry" && failures + 1 >= SIDE_TRIES;
    if (!(error instanceof SettingsUnavailable) && !keepsFailing) throw error;
    // While the rest of Booking.com is down too, this throws, and the policy waits with everything else.
    if (keepsFailing) await learnRoomRates(link);
    await link.learn(describeWords("policyUnsent", error.said));
    return { kind: "applied", warnings: [msg("bookingCom.policyNotSent", { why: error.said })] };
  }
}

export function childPolicyDocument(terms: BookingTerms): ChannelDocument<Credentials, Settings> | null {
  const policy = wantedPolicy(terms);
  const { ownPolicy, policyRetriedAt } = learnedOf(terms);
  if (terms.settings.childPolicy === "extranet" || (!policy && !ownPolicy)) return null;
  // `service` makes a policy that another service refused, or never got, count as unsent.
  const content = { service: "settings", policy, policyRetriedAt };
  return {
    key: "child-policy",
    label: msg("bookingCom.childPolicyDocument"),
    content,
    resets: ["childPrices"],
    send,
  };
}
