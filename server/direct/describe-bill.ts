import { type Catalog, sameCode } from "@/domain/catalog";
import { listParam, msg, sentences } from "@/domain/message";
import type { Minor } from "@/domain/money";
import { daysBetween } from "@/domain/night";
import type { PlanTerms } from "@/domain/plan-terms";
import { sumByName } from "@/domain/reservations/price-booking";
import type { Charge, Revision, Stay } from "@/domain/reservations/revision";
import { grandTotal } from "@/domain/reservations/to-collect";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import { describeCancellation, describeShare } from "@/domain/selling/terms-of-stay";
import type { Wording } from "@/server/wording";

/** Who reads it, at which hotel, and when. */
export interface BillContext {
  wording: Wording;
  catalog: Catalog;
  now: Date;
}

export const momentOf = ({ catalog, now }: BillContext) => ({ timezone: catalog.property.timezone, now });

export function describeParty({ say }: Wording, { adults, childAges }: Party): string {
  if (childAges.length === 0) return say(msg("book.adultCount", { adults }));
  return say(msg("book.family", { adults, children: childAges.length, ages: listParam(childAges, "and") }));
}

export function describeDates({ say, day }: Wording, { checkIn, checkOut }: StayDates) {
  const nights = say(msg("book.nightCount", { nights: daysBetween(checkIn, checkOut) }));
  return { checkIn: day(checkIn), checkOut: day(checkOut), nights };
}

/** The cancellation and deposit terms, and then the hotel's own words on them. */
export function describeStayTerms(context: BillContext, stay: Stay, terms: PlanTerms | null | undefined) {
  const moment = momentOf(context);
  const summary = [
    terms?.cancellation && describeCancellation(terms.cancellation, { checkIn: stay.checkIn, moment }),
    // Not "due at booking", since the page may take nothing. It says beside the total when what is paid.
    terms?.deposit && msg("book.deposit", { share: describeShare(terms.deposit) }),
  ].flatMap((part) => part ?? []);
  const stated = summary.length > 0 && context.wording.say(sentences(summary));
  return [stated, terms?.cancellationTerms].flatMap((text) => text || []);
}

/** A booking's price as its guest reads it. `terms` are by stay, and by default those that the stays state. */
export function describeBill(
  context: BillContext,
  booking: Revision,
  terms = booking.stays.map((stay): PlanTerms | null => stay.terms ?? null),
) {
  const { wording, catalog } = context;
  const price = (amount: Minor | null) =>
    wording.price(amount ?? 0, booking.currency ?? catalog.property.currency);
  const line = ({ name, amount }: Omit<Charge, "included">) => ({ name, amount: price(amount) });
  const taxes = booking.stays.flatMap((stay) => stay.taxes ?? []);
  return {
    rooms: booking.stays.map((stay, position) => {
      const plan = catalog.ratePlans.find(({ code }) => sameCode(code, stay.rate ?? ""));
      return {
        name: catalog.roomTypes.find(({ code }) => sameCode(code, stay.room ?? ""))?.name ?? "",
        plan: plan?.name ?? "",
        meals: wording.say(msg(`desk.meals-${stay.meals ?? plan?.mealPlan ?? "room-only"}`)),
        party: describeParty(wording, stay),
        dates: describeDates(wording, stay),
        amount: price(stay.total),
        terms: describeStayTerms(context, stay, terms[position]),
      };
    }),
    onTop: [...sumByName(taxes.filter(({ included }) => !included)), ...booking.extras].map(line),
    included: sumByName(taxes.filter(({ included }) => included)).map(line),
    total: price(grandTotal(booking)),
  };
}

export type Bill = ReturnType<typeof describeBill>;
