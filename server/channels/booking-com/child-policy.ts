import { sameValue } from "@/domain/fields";
import { ChannelFailure } from "../channel-failure";
import type { ChannelDocument, Earlier, HttpReply, Verdict } from "../connector";
import { cite, failureOf } from "../reply-failure";
import { tryParseXml, type XmlElement } from "../xml/parse";
import { nest, tag, xmlDocument } from "../xml/write";
import { type BookingLink, type BookingTerms, type Credentials, NAME, type Settings } from "./account";
import { sameAges, wantedBuckets } from "./buckets";
import { call, isNotOffered } from "./call";
import { type Ages, learnedOf } from "./learned";
import { type ChildPolicy, readChildPolicy, writePolicies } from "./policies";
import { learnFixedRates, SIDE_TRIES } from "./room-rates";
import { readOtaVerdict } from "./verdict";

/** The account has no content API, or its reply cannot be built on. */
class NotOffered extends Error {
  constructor({ status }: HttpReply, words = "") {
    super(words || `HTTP ${status}`);
  }
}

const agesOf = (buckets: Ages[]) => buckets.map(({ minAge, maxAge }) => ({ minAge, maxAge }));

/** Null for a hotel that has set none here. */
function wantedPolicy(terms: BookingTerms): ChildPolicy | null {
  const policy = { adultsOnly: !terms.hotel.childrenAllowed, buckets: agesOf(wantedBuckets(terms)) };
  return policy.adultsOnly || policy.buckets.length > 0 ? policy : null;
}

async function readPolicies(link: BookingLink): Promise<XmlElement[]> {
  const hotel = tag("HotelDescriptiveInfo", { HotelCode: link.hotelCode });
  const request = xmlDocument(nest("OTA_HotelDescriptiveInfoRQ/HotelDescriptiveInfos", hotel));
  const reply = await call(link, "OTA_HotelDescriptiveInfo", request);
  // A character that could not be decoded would be written back over the hotel's own words.
  if (reply.status < 300 && reply.text.includes("\uFFFD"))
    throw new NotOffered(reply, "its policies hold a character that cannot be read");
  const root = tryParseXml(reply.text);
  const content = root?.first("HotelDescriptiveContents/HotelDescriptiveContent");
  const errors = root?.all("Errors/Error") ?? [];
  if (content && reply.status < 300 && errors.length === 0) return content.all("Policies/Policy");

  const words = cite(errors.map((error) => error.text("@ShortText") ?? error.text()));
  const declined = reply.status < 300 && root !== null && root.name !== "html";
  throw declined || isNotOffered(reply)
    ? new NotOffered(reply, words)
    : failureOf(reply, NAME, link.now(), words);
}

async function overlay(policies: ReturnType<typeof writePolicies>, link: BookingLink): Promise<Verdict> {
  const attributes = { HotelCode: link.hotelCode, HotelDescriptiveContentNotifType: "Overlay" };
  const content = tag("HotelDescriptiveContent", attributes, policies);
  const request = xmlDocument(nest("OTA_HotelDescriptiveContentNotifRQ/HotelDescriptiveContents", content));
  const reply = await call(link, "OTA_HotelDescriptiveContentNotif", request);
  const refusesContent = [400, 422].includes(reply.status) && tryParseXml(reply.text)?.first("Errors/Error");
  if (isNotOffered(reply) && !refusesContent) throw new NotOffered(reply);
  return readOtaVerdict(reply, "OTA_HotelDescriptiveContentNotifRS", link.now());
}

async function reconcile(link: BookingLink): Promise<Verdict> {
  const policies = await readPolicies(link);
  const held = readChildPolicy(policies);
  const holds = (policy: ChildPolicy | null) =>
    policy?.adultsOnly === held.adultsOnly && sameValue(policy.buckets, agesOf(held.buckets));
  const wanted = wantedPolicy(link);
  // Once the hotel has none here, only what Roomwire wrote is taken away: not what the extranet has since.
  const target = wanted ?? (holds(learnedOf(link).ownPolicy) ? { adultsOnly: false, buckets: [] } : null);
  // Booking.com wants the minimum age to be the first bucket's.
  const minAge = target?.buckets[0]?.minAge ?? link.hotel.minChildAge;
  if (!target || (holds(target) && (target.adultsOnly || held.minAge === minAge))) {
    await link.learn({ buckets: held.buckets, ownPolicy: wanted, policyUnsent: null });
    return { kind: "applied" };
  }

  // Noted first, since the reply may be lost.
  await link.learn({ buckets: held.buckets, ...(wanted && { ownPolicy: wanted }) });
  const verdict = await overlay(writePolicies(policies, target, minAge), link);
  if (verdict.kind === "refused") return verdict;
  const issued = target.buckets.length > 0 ? readChildPolicy(await readPolicies(link)).buckets : [];
  // Without an id, prices name the bucket by its ages.
  const buckets = target.buckets.map(
    (ages) => issued.find((it) => sameAges(it, ages)) ?? { ...ages, id: null },
  );
  await link.learn({ buckets, ownPolicy: wanted, policyUnsent: null });
  return verdict;
}

/** Without the content API the hotel sells as it did, and the missing policy is listed as a loss. */
async function send({ failures = 0 }: Earlier, link: BookingLink): Promise<Verdict> {
  try {
    return await reconcile(link);
  } catch (error) {
    const keepsFailing =
      error instanceof ChannelFailure && error.kind === "retry" && failures + 1 >= SIDE_TRIES;
    if (!(error instanceof NotOffered) && !keepsFailing) throw error;
    // While the rest of Booking.com is down too, this throws, and the policy waits with everything else.
    if (keepsFailing) await learnFixedRates(link);
    await link.learn({ policyUnsent: error.message });
    return { kind: "applied", warnings: [`The child policy was not sent: ${error.message}`] };
  }
}

export function childPolicyDocument(terms: BookingTerms): ChannelDocument<Credentials, Settings> | null {
  const policy = wantedPolicy(terms);
  const { ownPolicy, policyRetriedAt } = learnedOf(terms);
  if (terms.settings.childPolicy === "extranet" || (!policy && !ownPolicy)) return null;
  const content = { policy, policyRetriedAt };
  return { key: "child-policy", label: "the child policy", content, unsettles: ["childPrices"], send };
}
