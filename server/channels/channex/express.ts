import { priceForAdults } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import type { Values } from "../connector";
import { expressArrival } from "../express";
import type { Loss } from "../loss";
import type { Product } from "../terms";
import { type ChannexTerms, RESTRICTIONS } from "./account";
import { type Plan, planOf } from "./room-rates";

const sellsInOtherMoney = (plan: Plan | undefined, { currency }: ChannexTerms) =>
  (plan?.currency ?? currency) !== currency;

function expressPrices(night: RateNight, product: Product, plan: Plan | undefined): Values {
  // A rate cannot be removed, so a night that has lost its price is closed and keeps the old one.
  if (night.price === null || plan?.inherits.includes("rate")) return {};
  // Channex may fit more adults than the room takes, who must not fall back to a lower price.
  const price = (adults: number) => priceForAdults(night, Math.min(adults, product.maxAdults)) ?? 0;
  if (!plan?.parties) return { price: price(product.baseOccupancy) };
  const { priced, primary } = plan.parties;
  return {
    price: price(primary),
    adultPrices: Object.fromEntries(priced.map((size) => [size, price(size)])),
  };
}

export function expressRate(night: RateNight, product: Product, terms: ChannexTerms): Values {
  const plan = planOf(terms, product.channelRate);
  // An amount carries no currency, so 120 euros would be sold as 120 of the plan's own.
  if (sellsInOtherMoney(plan, terms)) return { closed: true };

  const binding = (nights: number) => (nights > 1 ? nights : null);
  const values: Values = {
    ...expressArrival(night),
    closedToDeparture: night.closedToDeparture,
    minStayArrival: binding(Math.max(night.minStayArrival ?? 1, night.exactStay ?? 1)),
    minStayThrough: binding(night.minStayThrough ?? 1),
  };
  for (const [field, name] of RESTRICTIONS) if (plan?.inherits.includes(name)) delete values[field];
  // The stop-sell goes even where it is inherited, in case Channex heeds it.
  return { ...expressPrices(night, product, plan), closed: night.closed || night.price === null, ...values };
}

const LOSSES: Loss[] = [
  { field: "childPrices", text: "takes no child prices: it charges the child fees of its own rate plans" },
  {
    field: "maxStayThrough",
    text: "has one maximum stay, and is sent the strictest, so a stay that starts earlier may still be sold",
  },
  { field: "exactStay", text: "takes no exact stay: it is sent as an equal minimum and maximum" },
  { field: "minAdvanceDays", text: "takes no minimum advance days by night, and can sell at shorter notice" },
  { field: "maxAdvanceDays", text: "takes no maximum advance days by night, and can sell further ahead" },
];

function lossesOf(product: Product, terms: ChannexTerms): Loss[] {
  const plan = planOf(terms, product.channelRate);
  const name = `${product.roomName}, ${product.rateName}`;
  if (sellsInOtherMoney(plan, terms)) {
    const advice = "change its currency there, or give this connection an exchange rate";
    return [{ field: "set-up", text: `sells ${name} in ${plan?.currency}, so it is kept closed: ${advice}` }];
  }
  const inherited = plan?.inherits.join(", ").replaceAll("_", " ");
  const losses: (Loss | false)[] = [
    Boolean(inherited) && {
      field: "set-up",
      text: `takes the ${inherited} of ${name} from a parent plan, whatever the calendar says`,
    },
    !plan?.parties &&
      product.maxAdults > 1 && {
        field: "adultPrices",
        text: "charges every party the same, unless a rate plan is sold per person there",
      },
    plan?.parties?.derivesOthers === true && {
      field: "adultPrices",
      text: `works out some prices per number of adults of ${name} itself`,
    },
  ];
  return losses.filter((loss) => loss !== false);
}

export function losses(terms: ChannexTerms): Loss[] {
  const own = terms.hotel.products.flatMap((product) => (product.selling ? lossesOf(product, terms) : []));
  return [...new Map([...own, ...LOSSES].map((loss) => [loss.text, loss])).values()];
}
