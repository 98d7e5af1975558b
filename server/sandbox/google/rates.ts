import { formatAmount, scaleAmount } from "../core/amounts";
import { rateNight, setRateNight } from "../core/calendar";
import type { World } from "../core/channel";
import { amountSchema, type Hotel, type RateNight } from "../core/state";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { demand } from "./replies";
import { applyAll, whole } from "./updates";

const LONGEST_STAY = 30;
const NO_PRICES = { price: null, adultPrices: null, agePrices: null, stays: undefined };

/** By length of stay, an amount is for each night, and the whole stay's is kept. */
function amountOf(text: string | undefined, nights: number | null, { currency }: Hotel): string {
  const amount = nights ? /^\d{1,12}(\.\d+)?$/.exec(text ?? "")?.[0] : amountSchema.safeParse(text).data;
  demand(amount, `'${text}' is not an amount`);
  return nights ? scaleAmount(amount, nights, currency) : formatAmount(amount, currency);
}

function readLength({ attributes: { UnitMultiplier, RateTimeUnit } }: XmlElement, byLength: boolean) {
  demand(byLength === (RateTimeUnit === "Day"), "RateTimeUnit Day goes with RatePlanType 26");
  if (!byLength) return null;
  const nights = whole(UnitMultiplier, "UnitMultiplier");
  demand(nights >= 1 && nights <= LONGEST_STAY, `UnitMultiplier should be from 1 to ${LONGEST_STAY}`);
  return nights;
}

function readRate(entry: XmlElement, byLength: boolean, hotel: Hotel) {
  const [rate, second] = findAll(entry, "Rates", "Rate");
  const amounts = findAll(rate, "BaseByGuestAmts", "BaseByGuestAmt");
  demand(rate && !second && amounts.length > 0, "A RateAmountMessage has one Rate, with a BaseByGuestAmt");
  const nights = readLength(rate, byLength);
  const adults = amounts.map(
    ({ attributes: { AmountAfterTax, AmountBeforeTax, CurrencyCode, NumberOfGuests } }) => {
      demand(CurrencyCode === hotel.currency, `The sandbox hotel sells in ${hotel.currency}`);
      const amount = amountOf(AmountAfterTax ?? AmountBeforeTax, nights, hotel);
      return [whole(NumberOfGuests ?? "2", "NumberOfGuests"), amount] as const;
    },
  );
  let minAge = 0;
  const children = findAll(rate, "AdditionalGuestAmounts", "AdditionalGuestAmount")
    .filter((extra) => extra.attributes.AgeQualifyingCode === "8")
    .map(({ attributes: { MaxAge, Amount } }) => {
      const bracket = { minAge, maxAge: whole(MaxAge, "MaxAge"), amount: amountOf(Amount, nights, hotel) };
      demand(bracket.maxAge >= Math.max(1, minAge), "MaxAge should be positive and rise");
      minAge = bracket.maxAge + 1;
      return bracket;
    });
  const afterTax = amounts.every((amount) => "AmountAfterTax" in amount.attributes);
  return { nights, adults: Object.fromEntries(adults), children, afterTax };
}

/** Inference: an overlay by length of stay replaces every length of its arrivals, and a nightly one none. */
function merged(sent: ReturnType<typeof readRate>, before: RateNight, isDelta: boolean): Partial<RateNight> {
  const { nights, adults, children, afterTax } = sent;
  const keptStays = isDelta ? before.stays : undefined;
  const keptNight = isDelta ? { prices: before.adultPrices, agePrices: before.agePrices } : undefined;
  const kept = nights ? keptStays?.[nights] : keptNight;
  const prices = { ...kept?.prices, ...adults };
  const agePrices = children.length > 0 ? children : (kept?.agePrices ?? null);
  return {
    afterTax,
    // The sandbox's calendar shows a stay of one night as that night.
    ...((nights ?? 1) === 1 && { adultPrices: prices, agePrices, price: Object.values(prices).at(-1) }),
    ...(nights && { stays: { ...keptStays, [nights]: { rooms: 1, prices, agePrices } } }),
  };
}

export function applyRates(
  messages: XmlElement,
  hotel: Hotel,
  world: World,
  { attributes }: XmlElement,
): void {
  const { NotifType = "Delta" } = attributes;
  demand(["Delta", "Overlay", "Remove"].includes(NotifType), "NotifType should be Delta, Overlay or Remove");
  applyAll(findAll(messages, "RateAmountMessage"), hotel, world, true, (entry) => {
    const { RatePlanType } = find(entry, "StatusApplicationControl")?.attributes ?? {};
    const byLength = RatePlanType !== undefined;
    demand(!byLength || RatePlanType === "26", "RatePlanType should be 26");
    if (NotifType === "Remove") {
      demand(!find(entry, "Rates"), "A removal has no Rates");
      return (room, plan, night) => {
        const { price, stays } = rateNight(hotel, room, plan, night);
        if (price && byLength === Boolean(stays)) setRateNight(hotel, room, plan, night, NO_PRICES);
      };
    }
    demand(!byLength || hotel.asks?.lengthOfStay === "yes", "This account has no length-of-stay pricing");
    const sent = readRate(entry, byLength, hotel);
    return (room, plan, night) => {
      const values = merged(sent, rateNight(hotel, room, plan, night), NotifType === "Delta");
      setRateNight(hotel, room, plan, night, values);
    };
  });
}
