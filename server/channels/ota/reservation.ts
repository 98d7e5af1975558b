import { msg } from "@/domain/message";
import { sumOf } from "@/domain/money";
import { Refusal } from "@/domain/refusal";
import type { Guest, Revision, Stay } from "@/domain/reservations/revision";
import { brandOf, describeCard } from "../cards";
import type { Reading } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { deskFacts, readArrivalTime } from "../desk-facts";
import {
  type Booking,
  checkStayCount,
  distinct,
  joined,
  readBooking,
  readBookings,
  readCountry,
  readCurrency,
  readId,
  readInstant,
  readKind,
} from "../reading";
import { parseXml, type XmlElement } from "../xml/parse";
import { amountOf, readExtras, readTaxes } from "./amounts";
import { withStatedTerms } from "./cancel-penalties";
import { readCancellation } from "./cancellation";
import { grossOf } from "./commission";
import { prepaidWith, readPayment } from "./payment";
import { ownersOfProfiles, PROFILE, PROFILE_TYPE, readProfiles } from "./profiles";
import { payloadOf } from "./soap";
import { readRoomStay } from "./stays";
import { readTripDetails } from "./trip-details";

const KINDS = new Map<string, Revision["kind"]>([
  ["commit", "new"],
  ["book", "new"],
  ["modify", "modified"],
  ["cancel", "cancelled"],
  ["cancelled", "cancelled"],
]);

const OTHER_IDS = "ResGlobalInfo/HotelReservationIDs/HotelReservationID/@ResID_Value";

function nameOf(customer: XmlElement | undefined): string | undefined {
  return joined([customer?.text("PersonName/GivenName"), customer?.text("PersonName/Surname")], " ");
}

/** The customer, who need not be staying; else the primary guest; else the first. */
function readGuest(reservation: XmlElement): Guest | null {
  const profiles = ownersOfProfiles(reservation).flatMap((owner) => owner.all(PROFILE));
  const customer = profiles.flatMap((profile) => profile.all("Customer")).find(nameOf);
  const name = nameOf(customer);
  if (!customer || !name) return null;

  const address = customer.first("Address");
  const country = readCountry(address?.text("CountryName/@Code") ?? address?.text("CountryName"));
  const lines = ["AddressLine", "CityName", "StateProv", "PostalCode", ...(country ? [] : ["CountryName"])];
  return {
    name,
    email: customer.text("Email"),
    phone: customer.text("Telephone/@PhoneNumber"),
    address: joined(
      lines.flatMap((line) => address?.texts(line) ?? []),
      ", ",
    ),
    country,
    company: profiles
      .find((profile) => profile.text("@ProfileType") === PROFILE_TYPE.company)
      ?.text("CompanyInfo/CompanyName"),
  };
}

/** The maps have the position of the first stay that each ResGuestRPH, and each ServiceRPH, is linked to. */
function readStays(reservation: XmlElement, currency: string, timezone: string) {
  const names = new Map(
    reservation
      .all("ResGuests/ResGuest")
      .map((guest) => [guest.text("@ResGuestRPH"), nameOf(guest.first(`${PROFILE}/Customer`))]),
  );
  const stays: Stay[] = [];
  const stayOfGuest = new Map<string, number>();
  const stayOfService = new Map<string, number>();
  for (const roomStay of reservation.all("RoomStays/RoomStay")) {
    const links = roomStay.texts("ResGuestRPHs/ResGuestRPH/@RPH").filter((link) => names.get(link));
    const rooms = readRoomStay(
      roomStay,
      currency,
      links.flatMap((link) => names.get(link) ?? []),
    );
    for (const [index, link] of links.entries())
      if (!stayOfGuest.has(link)) stayOfGuest.set(link, stays.length + (index % rooms.length));
    for (const link of roomStay.descendants("ServiceRPH").flatMap((one) => one.texts("@RPH")))
      if (!stayOfService.has(link)) stayOfService.set(link, stays.length);
    checkStayCount(stays.push(...withStatedTerms(rooms, roomStay, reservation, { currency, timezone })));
  }
  if (stays.length === 1) stayOfService.clear();
  return { stays, stayOfGuest, stayOfService };
}

function readRequests(reservation: XmlElement): string[] {
  const owners = [...reservation.all("RoomStays/RoomStay"), ...reservation.all("ResGlobalInfo")];
  const arrival = reservation.text("ResGuests/ResGuest/@ArrivalTime");
  return distinct([
    ...owners.flatMap((owner) => [
      ...owner.texts("Comments/Comment/Text"),
      ...owner
        .all("SpecialRequests/SpecialRequest")
        .map((request) => joined([request.text("@Name"), request.text("Text")], ": ")),
    ]),
    arrival && `Arrives at ${arrival.slice(0, 5)}`,
  ]);
}

function readCard(reservation: XmlElement): Revision["card"] {
  const [card] = reservation.descendants("PaymentCard");
  // CardType is 1 for a credit card, but the standard's own examples put the brand there.
  const code = card?.text("@CardCode") ?? card?.text("@CardType")?.replace(/^\d+$/, "");
  const number =
    card?.text("@CardNumber") ?? card?.text("@MaskedCardNumber") ?? card?.text("CardNumber/PlainText");
  return describeCard(number, brandOf(code));
}

/** SiteMinder's mark for a booking whose every amount is net of the channel's commission. */
function isNet(reservation: XmlElement): boolean {
  const included = reservation.text("ResGlobalInfo/Total/TPA_Extensions/Total/@includesCommission");
  return /^(?:false|0)$/i.test(included ?? "");
}

function currencyOf(reservation: XmlElement): string | undefined {
  const amounts = [
    ...reservation.all("ResGlobalInfo/Total"),
    ...reservation.all("RoomStays/RoomStay/Total"),
    ...reservation.descendants("Total"),
    ...reservation.descendants("Base"),
  ];
  return amounts.find((amount) => amount.text("@CurrencyCode"))?.text("@CurrencyCode");
}

function statusOf(reservation: XmlElement, notification: XmlElement): string | undefined {
  const own = reservation.text("@ResStatus");
  if (own && KINDS.has(own.toLowerCase())) return own;
  const status = notification.text("@ResStatus");
  // In a notification of changes, Commit says only that the change is final.
  return reservation.name === "HotelResModify" && (status ?? "Commit") === "Commit"
    ? "Modify"
    : (status ?? own);
}

/** Type 14 is the reservation, and 16 a reference to the message that carries it. */
export function uniqueIdOf(owner: XmlElement, type: "14" | "16"): string | undefined {
  return owner
    .all("UniqueID")
    .find((id) => id.text("@Type") === type)
    ?.text("@ID");
}

/** The booking's own number first. The standard's own examples have only the sender's, given first. */
export function numbersOf(reservation: XmlElement, message: XmlElement): string[] {
  const stated = [...reservation.texts("UniqueID/@ID"), ...reservation.texts(OTHER_IDS)];
  const ids = distinct([uniqueIdOf(reservation, "14"), ...stated]);
  // In a list that is pulled, each revision has a message number of its own, which names no booking.
  const ofMessage = message.name === "OTA_ResRetrieveRS" ? uniqueIdOf(reservation, "16") : undefined;
  return ids.length > 1 && ofMessage !== uniqueIdOf(reservation, "14")
    ? ids.filter((id) => id !== ofMessage)
    : ids;
}

function readReservation(
  reservation: XmlElement,
  notification: XmlElement,
  account: Account<unknown>,
): Booking {
  const ids = numbersOf(reservation, notification);
  const externalId = readId(ids[0], "UniqueID or HotelReservationID");
  const kind = readKind(externalId, statusOf(reservation, notification), KINDS);

  const hotels = distinct(
    reservation.descendants("BasicPropertyInfo").map((hotel) => hotel.text("@HotelCode")),
  );
  if (hotels.length > 1) throw new Refusal(msg("reading.severalHotels", { externalId }));
  const created = readInstant(reservation.text("@CreateDateTime"));
  const changed = readInstant(reservation.text("@LastModifyDateTime")) ?? (kind === "new" ? created : null);

  return readBooking(
    { externalId, kind, sequence: changed?.getTime() ?? null, hotelCode: hotels[0] ?? null },
    () => {
      const stated = currencyOf(reservation);
      const currency = readCurrency(stated ?? account.currency);
      const { stays, stayOfGuest, stayOfService } = readStays(reservation, currency, account.timezone);
      const total =
        amountOf(reservation.first("ResGlobalInfo/Total"), currency) ??
        sumOf(stays.map((stay) => stay.total));
      const commissions = reservation.all(
        "RoomStays/RoomStay/RatePlans/RatePlan/Commission/CommissionPayableAmount",
      );
      const commission = sumOf(commissions.map((entry) => amountOf(entry, currency)));
      const guestPaid =
        isNet(reservation) && total && commission
          ? { ...grossOf({ stays, total }, 1 + commission / total, currency), total: total + commission }
          : { stays, total };
      const payment = readPayment(reservation, total, currency);
      return {
        references: ids.slice(1),
        bookedAt: created?.toISOString() ?? null,
        guest: readGuest(reservation),
        ...readProfiles(reservation, stayOfGuest),
        ...guestPaid,
        currency: stated || stays.length > 0 || total !== null ? currency : null,
        commission,
        taxes: readTaxes(reservation, currency),
        extras: readExtras(reservation, currency, stayOfService),
        ...payment,
        ...(isNet(reservation) && prepaidWith(commission, payment)),
        ...deskFacts({
          arrivalTime: readArrivalTime(reservation.texts("ResGuests/ResGuest/@ArrivalTime")[0]),
        }),
        ...readTripDetails(reservation, notification),
        card: readCard(reservation),
        requests: readRequests(reservation),
      };
    },
  );
}

const RESERVATIONS_IN = new Map([
  ["OTA_HotelResNotifRQ", "HotelReservations/HotelReservation"],
  ["OTA_HotelResModifyNotifRQ", "HotelResModifies/HotelResModify"],
  ["OTA_ResRetrieveRS", "ReservationsList/HotelReservation"],
]);

/** Reads a message of new, changed or cancelled bookings, pushed or pulled, with or without its SOAP envelope. */
export function readNotification(message: string, account: Account<unknown>): Reading {
  return readBookings<{ reservation: XmlElement | null; notification: XmlElement }>(
    () => {
      const notification = payloadOf(parseXml(message));
      if (notification.name === "OTA_CancelRQ") return [{ reservation: null, notification }];
      const path = RESERVATIONS_IN.get(notification.name);
      if (!path)
        throw new Refusal(msg("reading.notNotification", { notification: notification.name.slice(0, 60) }));
      const reservations = notification.all(path);
      if (reservations.length === 0 && !notification.first("Success"))
        throw new Refusal(msg("reading.noBooking", { path }));
      return reservations.map((reservation) => ({ reservation, notification }));
    },
    ({ reservation, notification }) =>
      reservation ? readReservation(reservation, notification, account) : readCancellation(notification),
  );
}
