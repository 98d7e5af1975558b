import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelDocument } from "../contract/deliveries";
import type { Terms } from "../contract/terms";
import type { Verdict } from "../contract/verdict";
import { HIDDEN } from "../credentials";
import { distinct } from "../reading";
import { quoting } from "../reply-failure";
import { type ApaleoLink, CHANNEL_CODE, type Credentials, NAME, type Settings } from "./account";
import { call, list } from "./call";

const PATH = "/v1/subscriptions";

/** The address without its host and secret, either of which may have changed since it was subscribed. */
const ownPath = ({ inboundUrl }: ApaleoLink) => new URL(".", inboundUrl ?? "").pathname;

/** Hides our secret, and the addresses of the app's other subscriptions, which hold theirs. */
function hiding({ inboundUrl }: ApaleoLink) {
  const secret = inboundUrl?.split("/").at(-1) ?? "";
  return (text: string) =>
    text.replace(/("endpointUrl"\s*:\s*")[^"]*/gi, `$1${HIDDEN}`).replaceAll(secret, HIDDEN);
}

export async function findSubscriptions(link: ApaleoLink) {
  const all = await list(link, "subscriptions", {
    purpose: "Subscriptions",
    path: PATH,
    logReplyAs: hiding(link),
  });
  return all.flatMap((one) => {
    const [id, url] = [one.text("id"), one.text("endpointUrl")];
    if (!id || !url?.includes(ownPath(link))) return [];
    const ratePlanIds = one.list("ratePlanIds").map((plan) => plan.text());
    return [
      {
        path: `${PATH}/${encodeURIComponent(id)}`,
        url,
        ratePlanIds,
        property: one.text("propertyId") ?? link.hotelCode,
      },
    ];
  });
}

const trigger = (link: ApaleoLink, path: string) =>
  call(link, {
    purpose: "Request for a full push",
    method: "PUT",
    path: `${path}/trigger-full-sync`,
    logReplyAs: hiding(link),
  });

export async function requestFullPush(link: ApaleoLink): Promise<Verdict> {
  const [subscription] = await findSubscriptions(link);
  if (!subscription) return { kind: "refused", reason: msg("apaleo.subscriptionGone") };
  await trigger(link, subscription.path);
  return { kind: "applied" };
}

/** It is looked for first, since apaleo would take a second one and push everything twice. */
async function subscribe(link: ApaleoLink, ratePlanIds: string[]): Promise<Verdict> {
  const logReplyAs = hiding(link);
  const found = await findSubscriptions(link);
  const kept = ratePlanIds.length > 0 ? found.find(({ property }) => property === link.hotelCode) : undefined;
  for (const { path } of found.filter((one) => one !== kept))
    await call(link, { purpose: "End of subscription", method: "DELETE", path, logReplyAs });
  if (ratePlanIds.length === 0) return { kind: "applied" };

  const body = JSON.stringify({
    propertyId: link.hotelCode,
    channelCode: CHANNEL_CODE,
    endpointUrl: link.inboundUrl,
    ratePlanIds,
    numberOfDays: link.hotel.horizon,
    enabled: true,
  });
  const request = { purpose: "Subscription", body, logAs: logReplyAs(body), logReplyAs } as const;
  const { proven } = await call(
    link,
    kept ? { ...request, method: "PUT", path: kept.path } : { ...request, path: PATH },
  );
  const isAsSent = (one: (typeof found)[number]) =>
    one.url === link.inboundUrl && ratePlanIds.every((id) => one.ratePlanIds.includes(id));
  if (!proven && !(await findSubscriptions(link)).some(isAsSent))
    throw new ChannelFailure("retry", msg("call.emptyReply", quoting(NAME)));
  // Only a new subscription starts with a full push by itself.
  if (kept) await trigger(link, kept.path);
  return { kind: "applied" };
}

export function documents({
  hotel,
  hotelCode,
  inboundUrl,
  leaving,
}: Terms<Settings>): ChannelDocument<Credentials, Settings>[] {
  const products = leaving ? [] : hotel.products.filter(({ selling }) => selling);
  const ratePlanIds = distinct(products.map(({ channelRate }) => channelRate));
  // The same rate plan mapped to another room rate needs a full push too.
  const mapped = products.map((one) => [
    one.channelRoom,
    one.channelRate,
    one.roomName,
    one.rateName,
    one.baseOccupancy,
    one.maxAdults,
  ]);
  return [
    {
      key: "subscription",
      label: msg("apaleo.subscriptionDocument"),
      content: { hotelCode, inboundUrl, horizon: hotel.horizon, mapped },
      send: (_, link) => subscribe(link, ratePlanIds),
    },
  ];
}
