import type { Catalog } from "@/domain/catalog";
import { formatIfKnown } from "@/domain/money";
import { type PlanTerms, termsOf } from "@/domain/plan-terms";
import { inEnglish } from "@/domain/render-message";
import { bookingCancellationFee, pricedStays } from "@/domain/reservations/agreed-terms";
import type { Revision } from "@/domain/reservations/revision";
import {
  depositDue,
  describeTerms,
  freeUntil,
  type Moment,
  type PricedStay,
} from "@/domain/selling/terms-of-stay";
import type { Reservation } from "@/server/store/reservations/reservation-rows";

/** What the terms mean for one stay, as REST speaks. */
export function describeStayTerms<Terms extends PlanTerms>(terms: Terms, stay: PricedStay, moment: Moment) {
  const { cancellation, deposit } = terms;
  const summary = describeTerms(terms, { checkIn: stay.checkIn, moment });
  return {
    ...terms,
    summary: summary && inEnglish(summary),
    summaryMessage: summary,
    freeUntil:
      (cancellation && freeUntil(cancellation, stay.checkIn, moment.timezone)?.toISOString()) ?? null,
    depositDue: deposit && formatIfKnown(depositDue(deposit, stay), stay.currency),
  };
}

/** The terms that each stay of one of the hotel's own bookings would get, if it were made now. */
export function describeOfferedTerms(
  booking: Pick<Revision, "stays" | "currency" | "total">,
  catalog: Catalog,
  now: Date,
) {
  return pricedStays(booking).map((stay, position) => {
    const plan = catalog.ratePlans.find(({ code }) => code === booking.stays[position]?.rate);
    const terms = plan && termsOf(plan);
    return terms ? describeStayTerms(terms, stay, { timezone: catalog.property.timezone, now }) : undefined;
  });
}

/** Each stay's terms, and what cancelling costs. A cancelled booking is told as of its cancellation. */
export function describeBookingTerms(reservation: Reservation, { timezone, now }: Moment) {
  const { details, terms, status, cancelledAt, mergedInto, connectionId } = reservation;
  const moment = { timezone, now: cancelledAt ?? now };
  // A channel's cancellation may reach us after the deadline, or with the price set to nothing.
  const wasCancelledHere = status === "cancelled" && !connectionId && !mergedInto;
  const hasFee = status === "confirmed" || wasCancelledHere;
  const fee = hasFee ? bookingCancellationFee(details, terms, moment) : null;
  return {
    cancellationFee: formatIfKnown(fee, details.currency),
    ofStays: pricedStays(details).map((stay, position) => {
      const agreed = terms?.[position];
      return agreed ? describeStayTerms(agreed, stay, moment) : null;
    }),
  };
}
