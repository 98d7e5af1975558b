import { difference, uniqBy } from "es-toolkit";
import { msg } from "@/domain/message";
import { type Minor, sumOf } from "@/domain/money";
import { daysBetween } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { at, Refusal } from "@/domain/refusal";
import type { Guest, Stay } from "@/domain/reservations/revision";
import { brandOf, describeCard, removeCards } from "../cards";
import type { Enquiry, Order } from "../contract/sales";
import { deskFacts, readVirtualCard } from "../desk-facts";
import { Json } from "../json";
import { profilesOf, readAddress, readPerson } from "../profiles";
import { distinct, joined, readCount, readId, readStayDates } from "../reading";
import type { DerbyTerms } from "./account";
import { isNet, stated, totalOf } from "./amounts";
import { isCollectedByHotel, readAddons, readTerms } from "./read-agreement";
import { listingOf } from "./room-rates";
import { cleaned, cut } from "./text";

const LONGEST_STAY = 61;
const MAX_ROOMS = 100;
const SIDES = ["amountBeforeTax", "amountAfterTax"] as const;

const VIRTUAL_CARD_FIELDS = ["vccAmountOnCard", "vccCurrency", "vccEffectiveDate", "vccInvalidDate"];

/** Keeps a card's brand and last four digits, a virtual one's balance and dates, and nothing of a 3-D Secure check. */
export function withoutCards(key: string, value: unknown): unknown {
  if (key === "threeDomainSecurity") return undefined;
  if (key !== "payment") return value;
  const card = new Json(value);
  const number = card.text("cardNumber")?.replace(/\D/g, "");
  return {
    cardType: card.text("cardType"),
    cardCode: card.text("cardCode"),
    cardNumber: number && `****${number.slice(-4)}`,
    ...Object.fromEntries(VIRTUAL_CARD_FIELDS.map((name) => [name, cleaned(card.text(name))])),
  };
}

const PERSONAL = ["contactPerson", "guests", "comments", "loyaltyAccount", "payment"];

export const withoutGuests = (root: Json) =>
  JSON.stringify(root.value, (key, value) => (PERSONAL.includes(key) ? undefined : value));

function required(root: Json, path: string): string {
  const text = root.text(path);
  if (text === undefined) throw new Refusal(msg("reading.missing", { path }));
  return text;
}

function readSome(root: Json, path: string, most: number): number {
  const count = readCount(required(root, path), { path }) ?? 0;
  if (count < 1 || count > most) throw new Refusal(msg("reading.countRange", { path, most }));
  return count;
}

export function readStay(root: Json): Enquiry {
  const dates = readStayDates(required(root, "stayRange.checkin"), required(root, "stayRange.checkout"));
  if (daysBetween(dates.checkIn, dates.checkOut) > LONGEST_STAY)
    throw new Refusal(msg("reading.stayTooLong", { most: LONGEST_STAY }));
  const childAges = root
    .list("roomCriteria.childAges")
    .map((age) => readCount(age.text() ?? "", "childAge") ?? 0);
  const children =
    readCount(root.text("roomCriteria.childCount"), { path: "childCount" }) ?? childAges.length;
  if (children !== childAges.length || children > 99) throw new Refusal(msg("reading.childAges"));
  return {
    ...dates,
    rooms: readSome(root, "roomCriteria.roomCount", MAX_ROOMS),
    adults: readSome(root, "roomCriteria.adultCount", 99),
    childAges,
  };
}

const nameOf = (person: Json) => cleaned(joined([person.text("firstName"), person.text("lastName")], " "));

/** A long telephone number can pass for a card's, unless it is seen in its field. */
function phoneOf(person: Json) {
  const field = JSON.stringify({ phone: cut(person.text("phone") ?? "", 50) });
  return Json.parse(removeCards(field)).text("phone");
}

function readGuest(root: Json): Guest {
  const person = [root.at("contactPerson"), ...root.list("guests")].find(nameOf);
  const name = person && nameOf(person);
  if (!person || !name) throw new Refusal(msg("reading.contactUnnamed"));
  const [email, address] = [cleaned(person.text("email")), cleaned(person.text("address"))];
  return { name, email, address, phone: phoneOf(person) };
}

const roomOf = (guest: Json) => Number(guest.text("index") ?? 1);

function readProfiles(root: Json, rooms: number) {
  const personOf = (person: Json, room?: number) =>
    readPerson({
      givenName: cleaned(person.text("firstName")),
      surname: cleaned(person.text("lastName")),
      gender: person.text("gender"),
      birthDate: person.text("birthday"),
      email: cleaned(person.text("email")),
      phone: phoneOf(person),
      address: readAddress([cleaned(person.text("address"))]),
      stay: room && Number.isInteger(room) && room >= 1 && room <= rooms ? room - 1 : undefined,
    });
  const guests = root.list("guests").map((guest) => personOf(guest, roomOf(guest)));
  return profilesOf([personOf(root.at("contactPerson")), ...guests]);
}

/** A stay has one name, which is that of its room's first guest. */
function furtherGuests(root: Json) {
  const guests = root.list("guests");
  const first = new Set(uniqBy(guests, roomOf));
  return difference(guests.filter((guest) => !first.has(guest)).map(nameOf), [...first].map(nameOf));
}

/** The codes go with the guest's requests, where the desk sees them and an erasure finds them. */
function readRequests(root: Json): string[] {
  const line = (label: string, ...parts: (string | undefined)[]) => {
    const text = joined(parts, " ");
    return text && `${label}: ${cut(text, 200)}`;
  };
  const code = (path: string) => cleaned(root.text(path));
  return distinct([
    ...root.list("comments").map((comment) => cleaned(comment.text())),
    line("Further guests", joined(furtherGuests(root), ", ")),
    line("Loyalty account", code("loyaltyAccount.programCode"), root.text("loyaltyAccount.accountId")),
    line("Corporate account", code("corpAccount.corpProgramCode"), root.text("corpAccount.corpId")),
    line("Corporate code", code("corpCode")),
    line("Promotion code", code("promoteCode")),
    line("IATA number", code("iata")),
    line("Sold through", code("bookingChannel")),
  ]);
}

/** Every amount that is stated must be ours: the totals, and the sums of the nights. */
function readPrice(root: Json, rate: Json, enquiry: Enquiry, terms: DerbyTerms) {
  const { rooms, checkIn, checkOut, childAges } = enquiry;
  const { currency, hotel } = terms;
  if (required(rate, "currency").toUpperCase() !== currency)
    throw new Refusal(msg("reading.currency", { currency }));
  const nights = daysBetween(checkIn, checkOut);
  const money = (amount: Json): Minor => parseMoney(amount.text()?.slice(0, 40) ?? "", currency, "round");

  const claims = ([0, 1] as const).flatMap((side) =>
    at(SIDES[side], () => {
      const total = root.at("total").at(SIDES[side]);
      const nightly = rate.list(SIDES[side]).map(money);
      if (nightly.length > 0 && nightly.length !== nights) throw new Refusal(msg("reading.nightlyAmounts"));
      const perRoom = sumOf(nightly);
      // A pushed price has its percent taxes rounded by night, those on top upwards. A booking's are rounded once.
      const rounded = hotel.taxes.filter(
        ({ percent, included }) => percent !== null && included === (side === 0),
      );
      // A pushed net price has its commission rounded by night too, and for each child.
      const commissions = isNet(terms) ? nights * (1 + childAges.length) - 1 : 0;
      const slack = (rounded.length * (side === 0 ? nights - 1 : nights) + commissions) * rooms;
      const amounts = [
        ...(total.text() ? [money(total)] : []),
        ...(perRoom === null ? [] : [perRoom * rooms]),
      ];
      return amounts.map((amount) => ({ side, amount, slack }));
    }),
  );
  if (claims.length === 0) throw new Refusal(msg("reading.totalNeeded"));
  return (stay: Stay) =>
    claims.every(
      ({ side, amount, slack }) => Math.abs(stated(totalOf([stay], terms), side) * rooms - amount) <= slack,
    );
}

function virtualCardOf(payment: Json, currency: string) {
  const [balance, ownCurrency, chargeableFrom, expiresOn] = VIRTUAL_CARD_FIELDS.map((name) =>
    payment.text(name),
  );
  if (payment.text("cardType") !== "VCC") return undefined;
  return readVirtualCard({ balance, currency: ownCurrency, chargeableFrom, expiresOn }, currency);
}

export const readDistributorId = (root: Json) =>
  cut(readId(root.text("reservationIds.distributorResId"), "reservationIds.distributorResId"), 200);

export function readOrder(root: Json, externalId: string, terms: DerbyTerms): Order {
  const enquiry = readStay(root);
  const [rate, ...more] = root.list("roomRates");
  if (!rate || more.length > 0) throw new Refusal(msg("reading.oneRoomRate"));
  const code = root.text("promoteCode");
  const addons = readAddons(root, terms.currency);
  const payers = { PayNow: "channel", PayLater: "hotel" } as const;
  const virtualCard = virtualCardOf(root.at("payment"), terms.currency);
  const paymentType = virtualCard ? "PayNow" : (rate.text("paymentType") ?? terms.settings.paymentType);
  return {
    ...enquiry,
    channelRoom: required(rate, "roomId"),
    channelRate: required(rate, "rateId"),
    ...(code && { promotions: { code } }),
    details: {
      externalId,
      guest: readGuest(root),
      ...readProfiles(root, enquiry.rooms),
      card: describeCard(root.text("payment.cardNumber"), brandOf(cleaned(root.text("payment.cardCode")))),
      collectedBy: paymentType === "PayNow" || paymentType === "PayLater" ? payers[paymentType] : null,
      ...deskFacts({ virtualCard }),
      requests: readRequests(root),
      // Nothing says whether a prepayment covers them, and with no amount the desk is not told to charge them.
      extras: paymentType === "PayNow" ? addons.map((addon) => ({ ...addon, amount: null })) : addons,
    },
    terms: readTerms(rate, terms),
    commissionPercent: terms.settings.commission,
    leavesToHotel: (tax) => isCollectedByHotel(tax, rate, terms),
    guestNames: Array.from({ length: enquiry.rooms }, (_, room) => {
      const guest = root.list("guests").find((one) => roomOf(one) === room + 1);
      return guest && nameOf(guest);
    }),
    sentByNight: listingOf(terms).ariType === "Daily",
    agrees: readPrice(root, rate, enquiry, terms),
  };
}
