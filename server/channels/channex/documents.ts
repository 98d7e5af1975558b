import { type Message, msg } from "@/domain/message";
import { unlessRefused } from "../channel-failure";
import type { ChannelDocument } from "../contract/deliveries";
import type { ChannexLink, ChannexTerms, Credentials, Settings } from "./account";
import { learnProperty } from "./property";
import { learnPlans } from "./room-rates";

type Document = ChannelDocument<Credentials, Settings>;

function reading(
  key: string,
  label: Message,
  warning: string,
  content: unknown,
  learn: (link: ChannexLink) => Promise<object>,
): Document {
  const send: Document["send"] = async (_, link) =>
    (await unlessRefused(learn(link))) ? { kind: "applied" } : { kind: "applied", warnings: [warning] };
  return { key, label, content, send };
}

/** These only read: before the first update, and the plans again whenever the mapped ones change. */
export function documents({ hotel, hotelCode }: ChannexTerms): Document[] {
  const plans = hotel.products.map(({ channelRate }) => channelRate).sort();
  return [
    reading(
      "rate-plans",
      msg("channex.plansDocument"),
      "Channex did not give its rate plans.",
      plans,
      learnPlans,
    ),
    reading(
      "property",
      msg("channex.propertyDocument"),
      "Channex did not give the property’s settings.",
      hotelCode,
      learnProperty,
    ),
  ];
}
