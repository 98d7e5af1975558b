import { msg } from "@/domain/message";
import { addDays, todayIn } from "@/domain/night";
import { ChannelFailure } from "../channel-failure";
import type { ChannelDocument, Earlier } from "../contract/deliveries";
import type { Verdict } from "../contract/verdict";
import { type Content, nest, tag } from "../xml/write";
import {
  type Credentials,
  type GoogleLink,
  type GoogleTerms,
  HORIZON,
  pricesByLength,
  type Settings,
} from "./account";
import { type Message, post, readVerdict, upload } from "./call";
import { extraGuestCharges } from "./child-prices";
import { promotions, rateModifications } from "./promotions";
import { propertyData } from "./property-data";
import { removalOfOtherPrices } from "./rates";
import { taxesAndFees } from "./taxes";
import { checkListing, setLive } from "./travel-partner";

type Document = ChannelDocument<Credentials, Settings>;

/** An account may lack these feeds, which must not stop its prices. A wrong partner key shows on those. */
async function uploadOptional(message: Message, link: GoogleLink): Promise<Verdict> {
  const reply = await post(message, link);
  if ([404, 405, 501].includes(reply.status))
    return { kind: "refused", reason: msg("google.noSuchFeed", { status: reply.status }) };
  try {
    return readVerdict(reply, message, link.now());
  } catch (error) {
    if (!(error instanceof ChannelFailure) || error.kind !== "unauthorized") throw error;
    return { kind: "refused", reason: error.said };
  }
}

async function sendOptional(message: Message, isEmpty: boolean, { memo }: Earlier, link: GoogleLink) {
  const verdict = await uploadOptional(message, link);
  if (verdict.kind === "applied") return { ...verdict, memo: isEmpty ? "empty" : "filled" };
  // Nothing is lost if it will not clear what Roomwire never sent.
  return isEmpty && memo !== "filled" ? { kind: "applied" as const, warnings: [verdict.reason] } : verdict;
}

/** Each replaces the hotel's whole set. An empty one is sent too, to clear what an earlier feed left. */
function overlays(terms: GoogleTerms): Document[] {
  const document = (
    root: Message["root"],
    label: Document["label"],
    entries: Content[],
    content?: Content,
  ): Document => {
    const ofHotel = tag(`Hotel${root}`, { hotel_id: terms.hotelCode, action: "overlay" }, entries);
    const message = { root, content: content ?? ofHotel };
    const send = (earlier: Earlier, link: GoogleLink) =>
      sendOptional(message, entries.length === 0, earlier, link);
    return { key: root, label, content: message, send };
  };
  const charges = document("ExtraGuestCharges", msg("google.childPricesDocument"), extraGuestCharges(terms));
  const taxes = taxesAndFees(terms);
  return [
    {
      ...document(
        "TaxFeeInfo",
        msg("google.taxesDocument"),
        taxes,
        nest("Property", nest("ID", terms.hotelCode), taxes),
      ),
      // They decide whether prices are stated before or after tax.
      resets: ["price"],
    },
    {
      ...charges,
      async send(earlier, link) {
        const verdict = await charges.send(earlier, link);
        const chargesRefused = verdict.kind === "refused";
        if (chargesRefused || link.learned.chargesRefused) await link.learn({ chargesRefused });
        return verdict;
      },
    },
    document("RateModifications", msg("google.modificationsDocument"), rateModifications(terms)),
    document("Promotions", msg("google.promotionsDocument"), promotions(terms)),
  ];
}

async function removeOtherPrices(_: Earlier, link: GoogleLink): Promise<Verdict> {
  await link.learn({ pricedByLength: true });
  const from = todayIn(link.timezone, link.now());
  const cells = link.hotel.products.map((product) => ({ ...product, from, to: addDays(from, HORIZON - 1) }));
  return upload(removalOfOtherPrices(cells, link), link);
}

/**
 * Only for a hotel that has ever been priced by length of stay. It goes before the modifications, which would
 * give those prices their discount a second time.
 */
function changeOfPricing(terms: GoogleTerms): Document[] {
  if (!pricesByLength(terms) && !terms.learned.pricedByLength) return [];
  const [label, content] = [msg("google.pricingDocument"), terms.settings.pricing];
  return [{ key: "pricing", label, content, resets: ["price"], send: removeOtherPrices }];
}

export function documents(terms: GoogleTerms): Document[] {
  const property: Message = { root: "Transaction", content: propertyData(terms) };
  const rooms: Document = {
    key: property.root,
    label: msg("google.roomsDocument"),
    content: property,
    send: (_, link) => upload(property, link),
  };
  const { liveOnGoogle } = terms.settings;
  const live: Document = {
    key: "live",
    label: msg("google.liveDocument"),
    content: liveOnGoogle,
    send: (_, link) => setLive(liveOnGoogle === "on", link),
  };
  return [
    // Property data needs one room or rate at least.
    ...(terms.hotel.products.length > 0 ? [rooms, ...changeOfPricing(terms), ...overlays(terms)] : []),
    ...(liveOnGoogle === "hotel-center" ? [] : [live]),
  ];
}

/** Google has no query. Promotions without an action add to the hotel's own, so none changes nothing. */
export async function check(link: GoogleLink): Promise<void> {
  const content = tag("HotelPromotions", { hotel_id: link.hotelCode });
  const verdict = await upload({ root: "Promotions", content }, link);
  if (verdict.kind === "refused")
    throw new ChannelFailure("refused", msg("google.testRefused", { words: verdict.reason }));
  await checkListing(link);
}
