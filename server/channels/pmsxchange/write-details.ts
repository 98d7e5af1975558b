import type { RoomTypeDetails } from "@/domain/content/content";
import { formatMoney } from "@/domain/money";
import type { Night } from "@/domain/night";
import type { Deposit, PlanTerms } from "@/domain/plan-terms";
import { inEnglish } from "@/domain/render-message";
import type { Journey, Revision, Stay } from "@/domain/reservations/revision";
import { describeDiscount } from "@/domain/selling/stay-discount";
import { describeCancellation } from "@/domain/selling/terms-of-stay";
import type { ForwardedBooking } from "../contract/deliveries";
import { BILLING_TYPES } from "../ota/billing";
import { distinct, joined } from "../reading";
import { type Content, cut, nest, tag } from "../xml/write";

// The parts of an upload that most bookings lack. Each gives nothing where there is nothing to say.

const TRANSPORT_MODES = ["Air", "Rail", "Bus", "Boat", "Private Auto"];

const depositOf = (amount: Parameters<typeof tag>[1]) =>
  nest("DepositPayments/GuaranteePayment", tag("AmountPercent", amount));

/** On a RoomStay, a deposit is what the terms ask for. */
export function depositAsked(deposit: Deposit | null | undefined): Content {
  return (
    deposit &&
    depositOf("nights" in deposit ? { NmbrOfNights: deposit.nights } : { Percent: deposit.percent })
  );
}

/** In ResGlobalInfo, it is what has been paid. */
export function depositPaid({ prepaid }: Revision, currency: string): Content {
  return prepaid ? depositOf({ Amount: formatMoney(prepaid, currency), CurrencyCode: currency }) : null;
}

/** The stay's prices have it taken off already. SiteMinder's Percent is a whole number. */
export function stayDiscount(stay: Stay, currency: string): Content {
  const discount = describeDiscount(stay, currency);
  if (!discount) return null;
  const { percent, nights, amount } = discount;
  return tag(
    "Discount",
    {
      Percent: Number.isInteger(percent) ? percent : undefined,
      DiscountCode: "LOS",
      AmountAfterTax: amount,
      CurrencyCode: currency,
    },
    nest("DiscountReason/Text", `${percent}% off for ${nights} nights or more`),
  );
}

export function transport(journeys: Journey[] = []): Content {
  const listed = (name: string, direction: Journey["direction"]) => {
    const entries = journeys
      .filter((journey) => journey.direction === direction)
      .map(({ mode, number, at }) => {
        const known = TRANSPORT_MODES.find((one) => one.toLowerCase() === mode?.toLowerCase());
        const Type = mode && (known ?? "Other");
        return tag("TransportInfo", { Type, ID: cut(number, 32), Time: at && `${at}:00` });
      });
    return entries.length > 0 && nest(name, entries);
  };
  return [listed("ArrivalTransport", "arrival"), listed("DepartureTransport", "departure")];
}

/** SiteMinder's table has no CancelPenalties, so the terms go as sentences. */
export function termsComments(terms: PlanTerms | null | undefined, checkIn: Night): Content {
  const rule = terms?.cancellation
    ? inEnglish(describeCancellation(terms.cancellation, { checkIn }))
    : undefined;
  const comments = distinct([rule, terms?.cancellationTerms || undefined]).map((text) =>
    tag("Comment", { GuestViewable: "true" }, nest("Text", text)),
  );
  return comments.length > 0 && nest("Comments", comments);
}

export function roomFeatures(room: RoomTypeDetails | undefined) {
  const { beds = [], amenities = [] } = room ?? {};
  const listed = beds.map(({ count, kind }) => `${count} ${kind.replaceAll("-", " ")}`);
  return {
    Configuration: cut(joined(listed, ", "), 64),
    NonSmoking: amenities.includes("non-smoking")
      ? "true"
      : amenities.includes("smoking")
        ? "false"
        : undefined,
  };
}

/** Inference: the codes are left to the partners, so these are OpenTravel's words, and the account is the block. */
export function billingInstruction({ block, groupPays }: ForwardedBooking): Content {
  if (!groupPays || groupPays === "nothing") return null;
  return tag("BillingInstructionCode", {
    BillingCode: BILLING_TYPES[groupPays],
    AccountNumber: cut(block, 32),
  });
}
