import { TEST_CARD, testCardExpiryYear, totalOf } from "../core/bookings";
import type { BookingEvent } from "../core/channel";
import { cardNumberOf, channelCollects, virtualCardOf } from "../core/desk";
import type { Revision } from "../core/state";
import { element, nest } from "../xml/write-xml";

/** From OpenTravel's list of meal plan types. */
const MEAL_CODES = { "room-only": 14, breakfast: 3, "half-board": 12, "full-board": 10, "all-inclusive": 1 };

export const arrivalTime = ({ desk }: Revision) => desk?.arrivalTime && `${desk.arrivalTime}:00`;

export const mealsIncluded = ({ desk }: Revision) =>
  desk?.meals && element("MealsIncluded", { MealPlanCodes: MEAL_CODES[desk.meals] });

export const affiliateSource = ({ desk }: Revision) =>
  desk?.affiliate &&
  nest(
    "Source",
    element("BookingChannel", { Type: 7, Primary: "false" }, nest("CompanyName", desk.affiliate)),
  );

export const arrivalTransport = ({ desk }: Revision) =>
  desk?.flight &&
  nest(
    "ArrivalTransport",
    element("TransportInfo", { Type: "Air", ID: desk.flight.number, Time: desk.flight.at }),
  );

/** A deposit takes the place of a guarantee. An ordinary card comes once, and a virtual one every time. */
export function payment({ hotel, booking, revision }: BookingEvent) {
  const virtual = virtualCardOf(hotel, revision);
  const paidInFull = channelCollects(revision) && !virtual;
  const Amount = paidInFull ? totalOf(revision.stays, hotel.currency) : revision.desk?.prepaid;
  if (Amount && !virtual) {
    const deposit = element("AmountPercent", { Amount, CurrencyCode: hotel.currency });
    return nest("DepositPayments/GuaranteePayment", deposit);
  }
  if (revision.kind !== "booked" && !virtual) return undefined;
  const card = {
    CardType: 1,
    CardCode: "VI",
    CardNumber: cardNumberOf(revision),
    SeriesCode: TEST_CARD.securityCode,
    ExpireDate: `12${String(testCardExpiryYear(booking)).slice(2)}`,
  };
  const extension =
    virtual &&
    element("VirtualCreditCard", {
      isVCC: "true",
      VCCActivationDate: virtual.chargeableFrom,
      VCCDeactivationDate: virtual.expiresOn,
      VCCCurrentBalance: virtual.balance,
      VCCCurrencyCode: virtual.currency,
    });
  return nest(
    "Guarantee/GuaranteesAccepted/GuaranteeAccepted",
    element(
      "PaymentCard",
      card,
      nest("CardHolderName", TEST_CARD.holder),
      extension && nest("TPA_Extensions", extension),
    ),
  );
}

export const cancelPenalties = ({ desk }: Revision) =>
  desk?.penalties &&
  nest(
    "CancelPenalties",
    desk.penalties.map(({ daysBefore, percent }) =>
      nest(
        "CancelPenalty",
        element("Deadline", {
          OffsetTimeUnit: "Day",
          OffsetUnitMultiplier: daysBefore,
          OffsetDropTime: "BeforeArrival",
        }),
        element("AmountPercent", { Percent: percent }),
      ),
    ),
  );
