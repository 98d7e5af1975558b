import { inOneLanguage } from "@/domain/content/texts";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { amountAt } from "@/domain/reservations/charge-extras";
import { totalsOf } from "@/domain/reservations/price-booking";
import { bareRevision, type Extra, type Revision, type Stay } from "@/domain/reservations/revision";
import { DIRECT } from "@/domain/reservations/sites";
import { pricingOf } from "@/domain/selling/markup";
import type { PageSetup } from "./page-setup";

/** The booking that these stays would make. It gets its reference when it is confirmed. */
export function draftBooking({ terms }: PageSetup, stays: Stay[]): Revision {
  return {
    ...bareRevision({ externalId: "", kind: "new", sequence: 1 }),
    ...{ stays, ...totalsOf(stays), currency: terms.currency },
    ...{ onOwnPage: true, source: DIRECT, collectedBy: "hotel" },
  };
}

/** The page's extras, each with what one of it costs for this booking. */
export function priceExtras({ page, property, connection }: PageSetup, { stays, currency }: Revision) {
  const { exchange } = pricingOf(property, connection);
  return page.extras.map((extra) => {
    // An offer is in the hotel's own currency, even where the page sells in another.
    const unit = currency === property.currency ? extra.amount : exchange(extra.amount);
    return { ...extra, unit, each: amountAt({ amount: unit, basis: extra.basis }, stays) };
  });
}

/** `wanted` is how many, by the extra's id. They come on top of the total. */
export function chargeExtras(setup: PageSetup, draft: Revision, wanted: Record<string, number>): Extra[] {
  return priceExtras(setup, draft).flatMap(({ id, names, each, unit, basis, most }) => {
    const [count = 0, name = ""] = [wanted[id], inOneLanguage(names)];
    if (count > most) throw new Refusal(msg("book.tooManyExtras", { name, most }));
    if (count === 0) return [];
    const rate = { amount: unit * count, basis };
    return { rate, name: count > 1 ? `${count} × ${name}` : name, amount: each * count, included: false };
  });
}
