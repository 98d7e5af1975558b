import { uniqBy } from "es-toolkit";
import { inOneLanguage } from "@/domain/content/texts";
import { type Message, msg } from "@/domain/message";
import type { ChannelDocument, Compared } from "../contract/deliveries";
import type { Terms } from "../contract/terms";
import type { Verdict } from "../contract/verdict";
import { roomRateName } from "../loss";
import type { Credentials } from "../ota/account";
import { cite } from "../reply-failure";
import { cut, nest, tag } from "../xml/write";
import type { HoorooLink, Settings } from "./account";
import { call } from "./call";
import { fetchOfferToday } from "./read-back";
import { ratePlansNotif } from "./updates";

const INCLUSIONS = "Inclusions";
/** So much of a text that differs is kept, to show it. */
const SHOWN = 300;

async function describe(offer: string, text: string, link: HoorooLink): Promise<Verdict> {
  const plan = tag(
    "RatePlan",
    { RatePlanCode: offer },
    tag("Description", { Name: INCLUSIONS }, nest("Text", text)),
  );
  const { markup } = ratePlansNotif([plan], link, link.now());
  const { errors } = await call(link, "Rate plans", link.settings.ratesPath, markup);
  return errors.length > 0
    ? { kind: "refused", reason: cite(errors.map(({ words }) => words)) }
    : { kind: "applied" };
}

/** Nothing, where the reply has no such text: the document does not promise that it is given. */
async function compare(offer: string, text: string, name: Message, link: HoorooLink): Promise<Compared[]> {
  const all = (await fetchOfferToday(offer, link)).all("Description");
  const named = (wanted?: string) => all.find((one) => one.text("@Name") === wanted);
  const held = named(INCLUSIONS) ?? named(undefined);
  if (!held) return [];
  const inOneLine = (words: string) => words.replace(/\s+/g, " ").trim();
  const [ours, theirs] = [inOneLine(text), inOneLine(held.texts("Text").join(" ") || (held.text() ?? ""))];
  const show = (words: string) => cut(words, SHOWN) || msg("connection.valueNone");
  return [
    {
      what: msg("hooroo.inclusionsOf", { name }),
      ours: show(ours),
      theirs: show(theirs),
      differs: ours !== theirs,
    },
  ];
}

/** A plan's description becomes its offer's inclusion text. An offer whose plan has none keeps the text that it has. */
export function descriptions({ settings, hotel }: Terms<Settings>): ChannelDocument<Credentials, Settings>[] {
  if (settings.descriptions !== "send") return [];
  const sold = hotel.products.filter(({ selling }) => selling);
  return uniqBy(sold, ({ channelRate }) => channelRate).flatMap((product) => {
    const { channelRate, rateId, rateName } = product;
    const text = inOneLanguage(hotel.content?.ratePlan(rateId).descriptions);
    if (!text) return [];
    return {
      key: `description:${channelRate}`,
      label: msg("hooroo.descriptionDocument", { plan: rateName }),
      content: text,
      send: (_: unknown, link: HoorooLink) => describe(channelRate, text, link),
      readBack: (link: HoorooLink) => compare(channelRate, text, roomRateName(product), link),
    };
  });
}
