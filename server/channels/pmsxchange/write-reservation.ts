import { sumBy } from "es-toolkit";
import { inOneLanguage } from "@/domain/content/texts";
import { formatMoney, type Minor, sumOf } from "@/domain/money";
import { addDays, daysBetween, rangesOf } from "@/domain/night";
import type { Charge, Revision, Stay } from "@/domain/reservations/revision";
import { groupBy } from "../batching";
import { codeOfBrand } from "../cards";
import { codeIn } from "../code-list";
import type { ForwardedBooking } from "../contract/deliveries";
import { furtherGuests } from "../forwarded-people";
import { MEAL_CODES } from "../ota/meals";
import { productAt } from "../ota/prices";
import { distinct } from "../reading";
import { type Content, cut, type Markup, nest, tag } from "../xml/write";
import type { PmsLink } from "./account";
import {
  billingInstruction,
  depositAsked,
  depositPaid,
  roomFeatures,
  stayDiscount,
  termsComments,
  transport,
} from "./write-details";
import { agentProfile, guestProfile, personProfile } from "./write-profiles";

/** OpenTravel's booking channel types. */
const [PROPERTY_SYSTEM, INTERNET] = ["4", "7"];
/** OpenTravel's types of id, as SiteMinder uses them in an upload. */
const ID_TYPE = { sender: "10", ours: "14", other: "18", siteMinder: "25", directChannel: "29" };

const listOf = (name: string, entries: Content[]) => entries.length > 0 && nest(name, entries);

function amountOf(name: string, amount: Minor | null, currency: string) {
  return amount === null ? {} : { [name]: formatMoney(amount, currency), CurrencyCode: currency };
}

/** Our totals leave out the taxes that come on top, and a total after tax holds them. */
function total(
  name: string,
  amount: Minor | null,
  currency: string,
  taxes: Charge[] = [],
  extension?: Content,
): Content {
  if (amount === null) return null;
  const onTop = sumBy(taxes, (tax) => (tax.included ? 0 : (tax.amount ?? 0)));
  const listed = taxes.map((tax) =>
    tag("Tax", amountOf("Amount", tax.amount, currency), nest("TaxDescription/Text", tax.name)),
  );
  return tag(name, amountOf("AmountAfterTax", amount + onTop, currency), listOf("Taxes", listed), extension);
}

/** Nights in a row at one price are one Rate, whose amount is for all of them and whose end is excluded. */
function rates({ nights }: Stay, currency: string): Content[] {
  return [...groupBy(nights, ({ price }) => String(price))]
    .flatMap(([price, alike]) =>
      rangesOf(alike.map(({ night }) => night)).map((range) => ({ ...range, price })),
    )
    .sort((a, b) => a.from.localeCompare(b.from))
    .map(({ from, to, price }) => {
      const amount = Number(price) * (daysBetween(from, to) + 1);
      const dates = { EffectiveDate: from, ExpireDate: addDays(to, 1) };
      return tag(
        "Rate",
        { UnitMultiplier: 1, ...dates },
        total("Base", amount, currency),
        total("Total", amount, currency),
      );
    });
}

function guestCounts({ adults, children, childAges }: Stay): Markup {
  const ageless = children - childAges.length;
  return nest(
    "GuestCounts",
    tag("GuestCount", { AgeQualifyingCode: "10", Count: adults }),
    childAges.map((Age) => tag("GuestCount", { AgeQualifyingCode: "8", Age, Count: 1 })),
    ageless > 0 && tag("GuestCount", { AgeQualifyingCode: "8", Count: ageless }),
  );
}

function roomStay(
  stay: Stay,
  position: number,
  guests: number[],
  booking: ForwardedBooking,
  link: PmsLink,
): Markup {
  const { details } = booking;
  const currency = details.currency ?? link.currency;
  const requests = position === 0 ? details.requests : [];
  const terms = booking.terms?.[position];
  const { room: RoomTypeCode, rate: RatePlanCode, checkIn, checkOut } = stay;
  const product = productAt({ channelRoom: RoomTypeCode ?? "", channelRate: RatePlanCode }, link);
  const meals = stay.meals ?? product?.mealPlan;
  const { content } = link.hotel;
  const description = product && inOneLanguage(content?.ratePlan(product.rateId).descriptions);
  const roomType = tag(
    "RoomType",
    { RoomTypeCode, ...roomFeatures(product && content?.roomType(product.roomId)) },
    product && nest("RoomDescription/Text", product.roomName),
  );
  const ratePlan = tag(
    "RatePlan",
    { RatePlanCode, RatePlanName: cut(product?.rateName, 64) },
    description && nest("RatePlanDescription/Text", description),
    meals &&
      tag("MealsIncluded", {
        MealPlanIndicator: String(meals !== "room-only"),
        MealPlanCodes: MEAL_CODES[meals],
      }),
  );
  const roomRate = {
    RoomTypeCode,
    RatePlanCode,
    InvBlockCode: cut(booking.block, 16),
    NumberOfUnits: 1,
    EffectiveDate: checkIn,
    ExpireDate: checkOut,
  };
  return tag(
    "RoomStay",
    {
      MarketCode: codeIn(link.settings.marketCodes, RatePlanCode ?? ""),
      SourceOfBusiness: cut(details.affiliate ?? details.source, 64),
      PromotionCode: cut(details.promotionCode, 32),
    },
    RoomTypeCode && nest("RoomTypes", roomType),
    RatePlanCode && nest("RatePlans", ratePlan),
    nest("RoomRates", tag("RoomRate", roomRate, listOf("Rates", rates(stay, currency)))),
    guestCounts(stay),
    tag("TimeSpan", { Start: checkIn, End: checkOut }),
    depositAsked(terms?.deposit),
    stayDiscount(stay, currency),
    total("Total", stay.total, currency, stay.taxes),
    listOf(
      "ResGuestRPHs",
      guests.map((RPH) => tag("ResGuestRPH", { RPH })),
    ),
    termsComments(terms, checkIn),
    listOf(
      "SpecialRequests",
      requests.map((text) => nest("SpecialRequest/Text", text)),
    ),
    listOf(
      "ServiceRPHs",
      details.extras.flatMap((extra, index) =>
        extra.stay === position ? tag("ServiceRPH", { RPH: index + 1 }) : [],
      ),
    ),
  );
}

/** We hold a card's brand and last four digits, and nothing that could charge it. */
function guarantee({ card, collectedBy }: Revision): Content {
  const CardCode = card && codeOfBrand(card.brand);
  const masked =
    card && tag("PaymentCard", { CardCode }, tag("CardNumber", { Mask: `xxxxxxxxxxxx${card.lastFour}` }));
  const GuaranteeType = collectedBy === "channel" ? "PrePay" : masked && "CC/DC/Voucher";
  return (
    GuaranteeType &&
    tag("Guarantee", { GuaranteeType }, masked && nest("GuaranteesAccepted/GuaranteeAccepted", masked))
  );
}

const knownTotal = ({ total, nights }: Stay) => total ?? sumOf(nights.map(({ price }) => price)) ?? 0;

function reservationIds({ id, own, source, details }: ForwardedBooking): Markup[] {
  const ofSeller = own ? ID_TYPE.siteMinder : source === null ? ID_TYPE.other : ID_TYPE.directChannel;
  return distinct([id, details.externalId, ...details.references]).map((value) => {
    const type = value === id ? ID_TYPE.ours : value === details.externalId ? ofSeller : ID_TYPE.other;
    return tag("HotelReservationID", { ResID_Type: type, ResID_Value: cut(value, 64) });
  });
}

/** Inference: SiteMinder issues every agent code, so a channel that has none goes under the property system's. */
function pointOfSale({ source }: ForwardedBooking, { credentials, settings }: PmsLink): Markup {
  const { requestorId } = credentials;
  const Code = (source && codeIn(settings.agentCodes, source)) || requestorId;
  return nest(
    "POS/Source",
    tag("RequestorID", { Type: ID_TYPE.sender, ID: requestorId }),
    tag(
      "BookingChannel",
      { Type: source === null ? PROPERTY_SYSTEM : INTERNET, Primary: "true" },
      tag("CompanyName", { Code }, cut(source ?? "Roomwire", 128)),
    ),
  );
}

function globalInfo(booking: ForwardedBooking, currency: string, link: PmsLink): Markup {
  const { details } = booking;
  const { stays, extras, commission, guest } = details;
  // The total is required, so a booking that came with no amounts, as from a calendar, goes as zero.
  const stated = details.total ?? sumBy(stays, knownTotal);
  // A service must be marked inclusive, so the total holds every one.
  const apart = sumBy(extras, (extra) => (extra.included ? 0 : (extra.amount ?? 0)));
  // Our amounts are what the guest pays, before the channel takes its share.
  const gross = commission !== null && nest("TPA_Extensions", tag("Total", { includesCommission: "true" }));
  const agent = agentProfile(details);
  return nest(
    "ResGlobalInfo",
    guarantee(details),
    depositPaid(details, currency),
    total("Total", stated + apart, currency, details.taxes, gross),
    nest("HotelReservationIDs", reservationIds(booking)),
    (guest || agent) && nest("Profiles", guest && guestProfile(guest.name, details), agent),
    commission !== null &&
      nest("TotalCommissions", tag("CommissionPayableAmount", amountOf("Amount", commission, currency))),
    tag("BasicPropertyInfo", { HotelCode: link.hotelCode, HotelName: cut(link.hotel.name, 128) }),
  );
}

/** Everything that Roomwire holds of a reservation. */
export function writeReservation(booking: ForwardedBooking, ResStatus: string, link: PmsLink): Markup {
  const { id, updatedAt, details } = booking;
  const { guest, stays, extras } = details;
  const currency = details.currency ?? link.currency;
  const names = distinct([guest?.name, ...stays.map((stay) => stay.guestName)]);
  const further = furtherGuests(details);
  const roomStays = stays.map((stay, index) => {
    const lead = names.indexOf(stay.guestName ?? guest?.name ?? "") + 1;
    const others = further.flatMap((person, place) =>
      person.stay === index ? names.length + place + 1 : [],
    );
    return roomStay(stay, index, lead > 0 ? [lead, ...others] : others, booking, link);
  });
  const services = extras.map(({ name, amount, quantity = 1, dates, stay }, index) =>
    tag(
      "Service",
      {
        Type: ID_TYPE.other,
        ID: index + 1,
        Inclusive: "true",
        Quantity: quantity,
        ServiceRPH: stay === undefined ? undefined : index + 1,
      },
      amount !== null && nest("Price", total("Total", amount, currency)),
      nest(
        "ServiceDetails",
        dates && tag("TimeSpan", { Start: dates.from, End: dates.to }),
        nest("ServiceDescription/Text", name),
      ),
    ),
  );
  // Roomwire keeps these for the whole booking, so they go with the primary guest.
  const guests = names.map((name, index) => {
    const { arrivalTime, memberships, journeys }: Partial<Revision> = index === 0 ? details : {};
    return tag(
      "ResGuest",
      {
        ResGuestRPH: index + 1,
        PrimaryIndicator: String(index === 0),
        ArrivalTime: arrivalTime && `${arrivalTime}:00`,
      },
      nest("Profiles", guestProfile(name, details, memberships)),
      transport(journeys),
    );
  });
  const furtherEntries = further.map((person, place) =>
    tag(
      "ResGuest",
      { ResGuestRPH: names.length + place + 1, PrimaryIndicator: "false" },
      nest("Profiles", personProfile(person)),
    ),
  );
  return tag(
    "HotelReservation",
    {
      ResStatus,
      CreateDateTime: details.bookedAt ?? updatedAt,
      LastModifyDateTime: ResStatus === "Commit" ? undefined : updatedAt,
      CreatorID: cut(booking.source ?? "Roomwire", 32),
    },
    pointOfSale(booking, link),
    // An id has 32 characters at most.
    tag("UniqueID", { Type: ID_TYPE.ours, ID: id.replaceAll("-", "") }),
    nest("RoomStays", roomStays),
    listOf("Services", services),
    billingInstruction(booking),
    listOf("ResGuests", [...guests, ...furtherEntries]),
    globalInfo(booking, currency, link),
  );
}
