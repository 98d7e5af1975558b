import { z } from "zod";
import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import type { ChannelDocument } from "../contract/deliveries";
import type { Target } from "../contract/target";
import type { Verdict } from "../contract/verdict";
import { type Json, parsingOnce } from "../json";
import type { Credentials, DerbyLink, DerbyTerms, Settings } from "./account";
import { readReply, request } from "./call";

const listingSchema = z.object({
  active: z.boolean().catch(true),
  ariType: z.enum(["Daily", "LOS"]).catch("Daily"),
  rateType: z.enum(["AmountBeforeTax", "AmountAfterTax", "Both"]).catch("Both"),
  /** Whether each listed product is active. Null until the distributor has listed them. */
  products: z.record(z.string(), z.boolean()).nullable().catch(null),
});
export type Listing = z.infer<typeof listingSchema>;

const parseListing = parsingOnce(listingSchema);
const UNLISTED = listingSchema.parse({});

/** What the distributor wants for this hotel, as far as it has said. */
export const listingOf = ({ learned }: DerbyTerms): Listing => parseListing(learned.listing) ?? UNLISTED;

export const productKey = ({ channelRoom, channelRate }: Target) => `${channelRoom} ${channelRate}`;

/** An unlisted product is sent, so that its refusal shows, but not where that would fail all the others. */
export function isPushed(product: Target, terms: DerbyTerms): boolean {
  const { active, products } = listingOf(terms);
  return active && (!products || (products[productKey(product)] ?? terms.settings.messageType === "Delta"));
}

const isActive = (item: Json) => !/^deactiv/i.test(item.text("status") ?? "");
const supplierOf = (link: DerbyLink) => encodeURIComponent(link.credentials.supplierId);

/** Reads the hotel's products, and remembers which are active and which prices they take. */
export async function listRoomRates(link: DerbyLink): Promise<ChannelRoomRate[]> {
  const reply = await request(
    link,
    "Products",
    `/hotel/${supplierOf(link)}/${encodeURIComponent(link.hotelCode)}`,
  );
  if (reply.status === 404) throw new ChannelFailure("refused", msg("derbysoft.hotelUnlisted"));
  const hotel = readReply(reply, link, (root) => root.at("products").isList);
  const listed = hotel.list("products").flatMap((product) => {
    const [channelRoom, channelRate] = [product.text("roomId"), product.text("rateId")];
    return channelRoom && channelRate ? { product, channelRoom, channelRate } : [];
  });
  const listing = listingSchema.parse({
    active: isActive(hotel),
    ariType: hotel.text("ariType"),
    rateType: hotel.text("rateType"),
    products: Object.fromEntries(listed.map((entry) => [productKey(entry), isActive(entry.product)])),
  });
  await link.learn({ listing });
  return listed.map(({ product, channelRoom, channelRate }) => ({
    channelRoom,
    channelRate,
    roomName: product.text("roomName") ?? channelRoom,
    rateName: product.text("rateName") ?? channelRate,
    maxAdults: Number(product.text("occupancy.maxAdult")) || undefined,
    readOnly: false,
    note: isActive(product) ? undefined : msg("derbysoft.productInactive"),
  }));
}

export async function check(link: DerbyLink): Promise<void> {
  const ping = await request(link, "Ping", "/ping");
  // A distributor need not offer it.
  if (![404, 405, 501].includes(ping.status)) readReply(ping, link, () => true);
  const reply = await request(link, "Hotels", `/hotels/${supplierOf(link)}`);
  const hotel = readReply(reply, link, (root) => root.isList)
    .list()
    .find((item) => item.text("hotelId") === link.hotelCode);
  if (!hotel || !isActive(hotel))
    throw new ChannelFailure("refused", msg("derbysoft.hotelInactive", { hotelCode: link.hotelCode }));
}

async function learnListing(_: unknown, link: DerbyLink): Promise<Verdict> {
  await listRoomRates(link);
  return listingOf(link).active
    ? { kind: "applied" }
    : { kind: "refused", reason: msg("derbysoft.hotelNotActivated") };
}

/** Only reads: before the first push, with a full sync, and whenever the mapped products change. */
export function documents({ hotel }: DerbyTerms): ChannelDocument<Credentials, Settings>[] {
  const content = hotel.products.map(productKey).sort();
  return [{ key: "products", label: msg("derbysoft.productsDocument"), content, send: learnListing }];
}
