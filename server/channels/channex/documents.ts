import { type Message, msg } from "@/domain/message";
import { unlessRefused } from "../channel-failure";
import { type ChannexLink, type ChannexTerms, type ChannexDocument as Document, isKept } from "./account";
import { learnProperty } from "./property";
import { learnPlans } from "./room-rates";
import { detailsDocument, policyDocuments } from "./set-up/details";
import { photoDocuments } from "./set-up/photos";
import { termsDocuments } from "./set-up/plan-terms";
import { roomDocuments } from "./set-up/rooms";
import { taxDocuments } from "./set-up/taxes";
import { webhookDocument } from "./set-up/webhook";

function reading(
  key: string,
  label: Message,
  warning: Message,
  content: unknown,
  learn: (link: ChannexLink) => Promise<object>,
): Document {
  const send: Document["send"] = async (_, link) =>
    (await unlessRefused(learn(link))) ? { kind: "applied" } : { kind: "applied", warnings: [warning] };
  return { key, label, content, send };
}

/** These only read: before the first update, and the plans again whenever the mapped ones change. */
function readings({ hotel, hotelCode }: ChannexTerms): Document[] {
  const plans = hotel.products.map(({ channelRate }) => channelRate).sort();
  return [
    reading("rate-plans", msg("channex.plansDocument"), msg("channex.plansNotGiven"), plans, learnPlans),
    reading(
      "property",
      msg("channex.propertyDocument"),
      msg("channex.settingsNotGiven"),
      hotelCode,
      learnProperty,
    ),
  ];
}

export function documents(terms: ChannexTerms): Document[] {
  if (!isKept(terms)) return [...readings(terms), ...taxDocuments(terms)];
  return [
    ...readings(terms),
    ...roomDocuments(terms),
    webhookDocument(terms),
    detailsDocument(terms),
    ...policyDocuments(terms),
    ...termsDocuments(terms),
    ...taxDocuments(terms),
    ...photoDocuments(terms),
  ];
}
