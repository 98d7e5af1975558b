import { upTo } from "@/domain/up-to";
import { groupBy } from "../batching";
import { ChannelFailure } from "../channel-failure";
import type { ChannelDocument } from "../connector";
import type { Product } from "../terms";
import { nest, tag, xmlDocument } from "../xml/write";
import { type BookingTerms, type Credentials, NAME, type Settings } from "./account";
import { writePrice } from "./amounts";
import { takesChildPrices } from "./buckets";
import { call, isNotOffered } from "./call";
import { additionalGuests, expressChildPrices } from "./child-prices";
import { fixedRateOf } from "./learned";
import { readVerdict } from "./verdict";

function rateElement(product: Product, terms: BookingTerms) {
  const { channelRate, baseOccupancy, maxAdults, adultOffsets = {} } = product;
  const lead = adultOffsets[baseOccupancy] ?? 0;
  // The leading occupancy may not be listed among the others.
  const others = upTo(maxAdults).filter((n) => n !== baseOccupancy);
  return tag(
    "rate",
    { id: channelRate, leading_occupancy: baseOccupancy },
    others.map((persons) =>
      tag("occupancy", {
        persons,
        additional: writePrice((adultOffsets[persons] ?? 0) - lead, terms.currency),
      }),
    ),
    takesChildPrices(terms) &&
      product.maxChildren > 0 &&
      additionalGuests(expressChildPrices(product.defaultChildPrices, product, terms), terms),
  );
}

/** Under derived pricing, what each other party pays beside the night's price. */
export function derivedPricesDocument(terms: BookingTerms): ChannelDocument<Credentials, Settings> | null {
  // A rate needs one other occupancy at least, which a single room does not have.
  const products = terms.hotel.products.filter(
    (product) => product.selling && product.maxAdults > 1 && !fixedRateOf(product, terms)?.price,
  );
  if (terms.settings.pricing !== "derived" || products.length === 0) return null;
  const body = (current: BookingTerms) => {
    const rooms = [...groupBy(products, ({ channelRoom }) => channelRoom)].map(([id, rates]) =>
      tag(
        "room",
        { id },
        nest(
          "rates",
          rates.map((product) => rateElement(product, current)),
        ),
      ),
    );
    return xmlDocument(nest("request/rooms", rooms));
  };
  return {
    key: "derived-prices",
    label: "the derived prices",
    content: body(terms),
    // They overwrite the child prices of single nights.
    unsettles: ["childPrices"],
    async send(_, link) {
      const reply = await call(link, "derivedprices", body(link));
      if (reply.status > 400 && isNotOffered(reply))
        throw new ChannelFailure("refused", `${NAME} takes none from this account (HTTP ${reply.status}).`);
      return readVerdict(reply, [], link.now());
    },
  };
}
