import { type Loss, onlyProduct, untoldTaxes } from "../loss";
import type { DerbyTerms } from "./account";
import { isChargedOnce } from "./amounts";
import { pricesByAge } from "./parties";
import { isPushed, listingOf, productKey } from "./room-rates";

/** These concern the prices that it is pushed. A booking is confirmed only at Roomwire's own. */
export function losses(terms: DerbyTerms): Loss[] {
  const { hotel, settings } = terms;
  const { ariType, rateType } = listingOf(terms);
  const isDaily = ariType === "Daily";
  const unsent = hotel.products.filter((product) => product.selling && !isPushed(product, terms));
  const once = untoldTaxes({ ...hotel, taxes: isDaily ? hotel.taxes.filter(isChargedOnce) : [] });
  const all: (Loss | false)[] = [
    ...unsent.map(
      (product): Loss => ({
        code: `not-activated:${productKey(product)}`,
        field: "set-up",
        text: `has not activated ${product.roomName}, ${product.rateName}, so it is not sent`,
        effects: ["closes"],
        remedy: "Ask the distributor to activate it, and then run a full sync.",
        concerns: onlyProduct(product),
      }),
    ),
    pricesByAge(hotel) && {
      code: "age-bands",
      field: "childPrices",
      text: "takes one charge for each age, and is sent the most that such a child adds to any party, until its live check finds the exact price",
      effects: ["dearer"],
    },
    ...once.map((loss) => ({
      ...loss,
      remedy:
        "Its live check adds it before a guest books. A tax that is charged by the night shows from the start.",
    })),
    isDaily &&
      hotel.taxes.some(({ included, percent }) => !included && percent) && {
        code: "nightly-rounding",
        field: "set-up",
        text: "is sent each night with its taxes rounded up, so a stay may show a cent a night more until its live check",
        effects: ["dearer"],
        concerns: () => true,
      },
    rateType === "AmountBeforeTax" &&
      hotel.taxes.length > 0 && {
        code: "before-tax",
        field: "set-up",
        text: "asks for prices before tax, and learns of your taxes only from its live check",
        effects: ["cheaper"],
        remedy: "Ask the distributor to take prices after tax, and then run a full sync.",
        concerns: () => true,
        unavoidable: true,
      },
    (!isDaily || settings.pattern === "on") && {
      code: "long-stays",
      field: "set-up",
      text: `is told of stays of up to ${settings.longestStay} nights, and does not show longer ones`,
      effects: ["closes"],
      remedy: isDaily
        ? "Raise “Lengths of stay that are sent” in this connection’s settings, or leave out the “Pattern of stay lengths”."
        : "Raise “Lengths of stay that are sent” in this connection’s settings.",
      concerns: (_night, _product, { nights = 1 }) => nights > settings.longestStay,
    },
  ];
  return all.filter((loss) => loss !== false);
}
