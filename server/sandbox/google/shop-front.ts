import { percentOfAmount, spreadAmount, sumAmounts } from "../core/amounts";
import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { dateIn, daysBetween } from "../core/nights";
import { nightsOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel, RateNight } from "../core/state";
import { find, findAll, readXml, type XmlElement } from "../xml/read-xml";

interface Bracket {
  maxAge: number;
  amount?: string | undefined;
}

type Prices = Partial<Pick<RateNight, "adultPrices" | "agePrices">>;

const documentOf = (hotel: Hotel, name: string) => readXml(hotel.documents?.[name] ?? "<none/>").root;
const textOf = (from: XmlElement | undefined, ...path: string[]) => find(from, ...path)?.text.trim();

const readBrackets = (parent: XmlElement | undefined): Bracket[] =>
  findAll(parent, "AgeBrackets", "ChildAgeBrackets", "ChildAgeBracket").map(({ attributes }) => ({
    maxAge: Number(attributes.max_age),
    amount: attributes.amount,
  }));

/** A bracket reaches down to the one before it. */
const amountAt = (brackets: Bracket[], age: number) => brackets.find(({ maxAge }) => age <= maxAge)?.amount;

function whyRoomDeclines(hotel: Hotel, { room, adults, childAges }: WantedStay): string | null {
  const data = findAll(documentOf(hotel, "property"), "RoomData").find((it) => textOf(it, "RoomID") === room);
  const guests = {
    Capacity: adults + childAges.length,
    AdultCapacity: adults,
    ChildCapacity: childAges.length,
  };
  if (Object.entries(guests).some(([name, count]) => count > Number(textOf(data, name) ?? count)))
    return "the room does not take so many guests";
  const fewest = Number(textOf(data, "OccupancySettings", "MinOccupancy") ?? 1);
  if (guests.Capacity < fewest) return `the room is for at least ${fewest} guests`;
  const youngest = Number(textOf(data, "OccupancySettings", "MinAge") ?? 0);
  return childAges.some((age) => age < youngest) ? `the room takes guests from the age of ${youngest}` : null;
}

/** Whether the stay meets every condition that is stated. The sandbox's guest has no phone and no known country. */
function meets(conditions: XmlElement, stay: WantedStay, notice: number): boolean {
  const within = (name: string, value: number) => {
    const { min = value, max = value } = find(conditions, name)?.attributes ?? {};
    return Number(min) <= value && value <= Number(max);
  };
  const some = (list: string, test: (attributes: XmlElement["attributes"]) => boolean) =>
    find(conditions, list)?.children.some(({ attributes }) => test(attributes)) ?? true;
  const { room, rate, checkIn } = stay;
  return (
    within("BookingWindow", notice) &&
    within("LengthOfStay", nightsOf(stay).length) &&
    some("RoomTypes", ({ id }) => id === room) &&
    some("RatePlans", ({ id }) => id === rate) &&
    some("CheckinDates", ({ start = checkIn, end = checkIn }) => start <= checkIn && checkIn <= end) &&
    some("Devices", ({ type }) => type === "desktop") &&
    !find(conditions, "UserCountries")
  );
}

/** A price covers smaller parties that lack their own. Inference: a child above every bracket is an adult. */
function priceParty(prices: Prices, stay: WantedStay, usual: Bracket[], currency: string): string | null {
  const { adultPrices, agePrices } = prices;
  const children = stay.childAges.flatMap((age) => amountAt(agePrices ?? usual, age) ?? []);
  const guests = stay.adults + stay.childAges.length - children.length;
  const [, base] = Object.entries(adultPrices ?? {}).find(([size]) => Number(size) >= guests) ?? [];
  return base ? sumAmounts([base, ...children], currency) : null;
}

/** An arrival that has prices by length of stay sells only those lengths, each night at their average. */
function priceNights(hotel: Hotel, stay: WantedStay, usual: Bracket[]): (string | null)[] {
  const { currency } = hotel;
  const nights = nightsOf(stay).map((date) => rateNight(hotel, stay.room, stay.rate, date));
  if (!nights[0]?.stays) return nights.map((night) => priceParty(night, stay, usual, currency));
  const sent = nights[0].stays[nights.length];
  const total = sent && priceParty({ ...sent, adultPrices: sent.prices }, stay, usual, currency);
  return total ? spreadAmount(total, nights.length, currency) : nights.map(() => null);
}

/**
 * The prices of the nights that a tax or fee applies to. Inference: `ApplicableNights` counts from the
 * arrival, whatever the stay dates, which is the reading that charges least.
 */
function chargedPrices(charge: XmlElement, nightlyPrices: string[], stay: WantedStay): string[] {
  const dates = find(charge, "StayDates");
  const matches = nightsOf(stay).map(
    (night) =>
      dates?.children.some(
        ({ attributes: { start = night, end = night } }) => start <= night && night <= end,
      ) ?? true,
  );
  const wholeStay = { all: matches.every(Boolean), any: matches.some(Boolean) };
  const application = dates?.attributes.application;
  const isWhole = application === "all" || application === "any";
  const most = Number(find(charge, "ApplicableNights")?.attributes.max ?? Infinity);
  return nightlyPrices.filter((_, at) => at < most && (isWhole ? wholeStay[application] : matches[at]));
}

function chargeOf(charge: XmlElement, nightlyPrices: string[], stay: WantedStay, currency: string): string {
  const amount =
    textOf(charge, "Amount") ?? find(charge, "AgeBrackets", "AdultCharge")?.attributes.amount ?? "0";
  const charged = chargedPrices(charge, nightlyPrices, stay);
  const isNightly = textOf(charge, "Period") === "night";
  if (textOf(charge, "Type") === "percent") {
    // A percent for each stay is of the whole stay, once any night matches.
    const base = isNightly || charged.length === 0 ? charged : nightlyPrices;
    return percentOfAmount(sumAmounts(base, currency), Number(amount), currency);
  }
  const children = stay.childAges.map((age) => amountAt(readBrackets(charge), age) ?? amount);
  const once =
    textOf(charge, "Basis") === "person" ? [...Array(stay.adults).fill(amount), ...children] : [amount];
  return sumAmounts(
    (isNightly ? charged : charged.slice(0, 1)).flatMap(() => once),
    currency,
  );
}

/** Every matching modification applies, then the best promotion, then the taxes and fees. */
export function shopFront(_: Offer, stay: WantedStay, hotel: Hotel, now: Date): Offer {
  const { currency } = hotel;
  // Inference: advance days are whole days from the hotel's today to the arrival.
  const notice = daysBetween(dateIn(now, hotel.timezone), stay.checkIn);
  const matching = (document: string) =>
    documentOf(hotel, document)?.children.filter((entry) => meets(entry, stay, notice)) ?? [];

  const multipliers = matching("rate modifications").map((entry) =>
    Number(find(entry, "ModificationActions", "PriceAdjustment")?.attributes.multiplier),
  );
  const discounts = matching("promotions").map((entry) =>
    Number(find(entry, "Discount")?.attributes.percentage),
  );
  const percents = [...multipliers.map((multiplier) => multiplier * 100), 100 - Math.max(0, ...discounts)];
  const brackets = readBrackets(matching("extra guest charges")[0]);
  // Inference: each step is rounded, night by night.
  const nightlyPrices = priceNights(hotel, stay, brackets).map(
    (price) =>
      price && percents.reduce((amount, percent) => percentOfAmount(amount, percent, currency), price),
  );

  const isAfterTax = rateNight(hotel, stay.room, stay.rate, stay.checkIn).afterTax;
  const taxes = isAfterTax ? undefined : documentOf(hotel, "taxes");
  const charges = [...findAll(taxes, "Taxes", "Tax"), ...findAll(taxes, "Fees", "Fee")];
  const priced = nightlyPrices.filter((price) => price !== null);
  return {
    reason: whyRoomDeclines(hotel, stay) ?? whyStayIsOff(hotel, stay, now, notice),
    nightlyPrices,
    charges: charges
      .filter((charge) => meets(charge, stay, notice))
      .map((charge) => ({
        name: charge.name,
        amount: chargeOf(charge, priced, stay, currency),
      })),
  };
}
