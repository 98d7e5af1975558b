import { hotelsOfAccount, reachable } from "../core/accounts";
import type { ChannelRequest, Received, SandboxChannel, World } from "../core/channel";
import { mediaType, textReply } from "../core/http";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { OTA } from "../ota/soap";
import { find, readXml, type XmlElement } from "../xml/read-xml";
import {
  keepExtraGuestCharges,
  keepPromotions,
  keepPropertyData,
  keepRateModifications,
  keepTaxes,
} from "./documents";
import { applyRates } from "./rates";
import { demand, FeedError, feedReply } from "./replies";
import { shopFront } from "./shop-front";
import { CHANNEL, receiveHotelViews, receiveLiveSwitch, receiveTokenRequest } from "./travel-partner";
import { applyCounts, applyRestrictions } from "./updates";

type Apply = (ofHotel: XmlElement, hotel: Hotel, world: World, root: XmlElement) => void;
/** The root, the element in it that concerns one hotel, and what is done with that. */
type Feed = [root: string, ofHotel: string, operation: Operation, apply: Apply];

const UPLOADS = "/travel/hotels/uploads/";

const FEEDS = new Map<string, Feed>([
  ["property_data", ["Transaction", "PropertyDataSet", "set-up", keepPropertyData]],
  ["ota/hotel_rate_amount_notif", ["OTA_HotelRateAmountNotifRQ", "RateAmountMessages", "rates", applyRates]],
  [
    "ota/hotel_avail_notif",
    ["OTA_HotelAvailNotifRQ", "AvailStatusMessages", "availability", applyRestrictions],
  ],
  ["ota/hotel_inv_count_notif", ["OTA_HotelInvCountNotifRQ", "Inventories", "availability", applyCounts]],
  ["taxes", ["TaxFeeInfo", "Property", "set-up", keepTaxes]],
  ["promotions", ["Promotions", "HotelPromotions", "set-up", keepPromotions]],
  ["rate_modifications", ["RateModifications", "HotelRateModifications", "set-up", keepRateModifications]],
  ["extra_guest_charges", ["ExtraGuestCharges", "HotelExtraGuestCharges", "set-up", keepExtraGuestCharges]],
]);

export const google: SandboxChannel = {
  id: CHANNEL,
  name: "Google",
  credentialFields: ["partnerKey"],
  whyHotelIsInvalid: () => null,
  takesBookings: false,
  whyBookingIsOff: () => "Google takes no bookings: it sends guests to the hotel's own site.",
  shopFront,

  receive(request, world) {
    const { method, path } = request;
    const feed = path.startsWith(UPLOADS) && FEEDS.get(path.slice(UPLOADS.length));
    if (method === "POST") {
      if (feed) return receiveFeed(feed, request, world);
      if (path === "/token") return receiveTokenRequest(request, world);
      if (/^\/v3\/accounts\/\d+\/hotels:setLiveOnGoogle$/.test(path))
        return receiveLiveSwitch(request, world);
    }
    if (method === "GET" && /^\/v3\/accounts\/\d+\/hotelViews$/.test(path))
      return receiveHotelViews(request, world);
    return { operation: "unknown", hotels: [], answer: () => textReply(404, `No feed is at ${path}`) };
  },
};

function checkRoot({ name, namespace, attributes }: XmlElement, expected: string): void {
  const isOta = expected.startsWith("OTA_");
  demand(name === expected, `This path takes ${expected}`);
  demand(namespace === (isOta ? OTA : undefined), "The namespace is wrong");
  const { [isOta ? "EchoToken" : "id"]: id = "", [isOta ? "TimeStamp" : "timestamp"]: time = "" } =
    attributes;
  demand(/^[\w-]+$/.test(id), "The message's id should have letters, digits, underscores and dashes only");
  demand(!Number.isNaN(Date.parse(time)), "A timestamp is required", "1001");
}

function receiveFeed(
  [name, container, operation, apply]: Feed,
  request: ChannelRequest,
  world: World,
): Received {
  const { root, error: flaw } = readXml(request.body);
  const partnerKey =
    root?.attributes.partner ?? find(root, "POS", "Source", "RequestorID")?.attributes.ID ?? "";
  const account = hotelsOfAccount(world.store.state, CHANNEL, { partnerKey });
  const content = find(root, container);
  const code =
    content?.attributes.HotelCode ??
    content?.attributes.hotel_id ??
    (find(content, "Property") ?? find(content, "ID"))?.text.trim();
  const hotel = account.find(({ hotelCode }) => hotelCode === code);

  const answer = () => {
    try {
      demand(mediaType(request.headers["content-type"]) === "application/xml", "Send application/xml");
      demand(root, `The XML is not well-formed: ${flaw}`);
      checkRoot(root, name);
      demand(account.length > 0, "Unknown partner key");
      demand(content && hotel, `Hotel ${code} is not in the hotel list`);
      apply(content, hotel, world, root);
      world.store.changed();
      return feedReply(name, root, world.now());
    } catch (error) {
      if (error instanceof FeedError) return feedReply(name, root, world.now(), error);
      throw error;
    }
  };
  return { operation, hotels: hotel ? [hotel] : reachable(account), answer };
}
