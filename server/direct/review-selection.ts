import type { Selection } from "@/domain/direct/selection";
import { readSelection } from "@/domain/direct/selection-input";
import { msg } from "@/domain/message";
import type { Revision } from "@/domain/reservations/revision";
import { grandTotal } from "@/domain/reservations/to-collect";
import type { Shopper } from "@/domain/selling/promotion";
import { describeTerms } from "@/domain/selling/terms-of-stay";
import { newToken } from "@/server/secrets";
import { versionOf } from "@/server/version";
import { checkCode } from "./check-code";
import { describeBill } from "./describe-bill";
import { describeHotel, textFor } from "./describe-hotel";
import { draftBooking, priceExtras } from "./draft-booking";
import { draftOffer } from "./offers/read-offer";
import { type OpenPage, openPage, type PageSetup, takesBookings } from "./page-setup";
import { paymentRuleOf } from "./payment/open-payment";
import { priceSelection } from "./price-rooms";
import type { Visitor } from "./visitor";

/** The booking as it would be now. Null unless every one of its rooms can be had. */
export async function draftSelection(
  { db, now }: Visitor,
  opened: OpenPage,
  selection: Selection,
  shopper: Shopper,
): Promise<Revision | null> {
  if (selection.offer) return draftOffer(db, opened.setup, selection, now());
  const rooms = priceSelection(opened, selection, shopper);
  if (rooms.length < selection.rooms.length) return null;
  const { promotionCode } = shopper;
  const earned = rooms.some(({ promotions }) => promotions.some(({ code }) => code === promotionCode));
  const stays = rooms.map(({ stay }) => stay);
  return { ...draftBooking(opened.setup, stays), ...(earned && { promotionCode }) };
}

/** A digest of all that a guest agrees to. Free cancellation that has run out meanwhile changes it too. */
export function agreementOf(setup: PageSetup, draft: Revision, now: Date): string {
  const moment = { timezone: setup.property.timezone, now };
  const told = draft.stays.map(({ terms, checkIn }) => terms && describeTerms(terms, { checkIn, moment }));
  const extras = priceExtras(setup, draft).map(({ id, each }) => [id, each]);
  return versionOf([
    draft.stays,
    draft.currency,
    told,
    extras,
    setup.page.terms,
    paymentRuleOf(setup, draft),
  ]);
}

export function describeDraft(visitor: Visitor, setup: PageSetup, draft: Revision) {
  const { wording, now } = visitor;
  const currency = draft.currency ?? setup.terms.currency;
  return {
    agreement: agreementOf(setup, draft, now()),
    bill: describeBill({ wording, catalog: setup.catalog, now: now() }, draft),
    currency,
    total: grandTotal(draft) ?? 0,
    payment: paymentRuleOf(setup, draft),
    extras: priceExtras(setup, draft).map(({ id, names, most, each, unit, basis }) => ({
      ...{ id, most, each, name: textFor(visitor, names)?.text ?? "" },
      price: wording.say(msg(`book.extraPer-${basis}`, { price: wording.price(unit, currency) })),
    })),
  };
}

/** The last step: what the chosen rooms cost, and the form. `draft` is null if they cannot be had any more. */
export async function reviewSelection(visitor: Visitor, property: string, query: URLSearchParams) {
  const { checkIn, checkOut, rooms, code, offer = "" } = readSelection(query);
  const opened = await openPage(visitor, property, { from: checkIn, to: checkOut });
  const { setup } = opened;
  const hotel = describeHotel(visitor, setup);
  const { shopper } = await checkCode(visitor, setup, code);
  const selection = { checkIn, checkOut, rooms, code: shopper.promotionCode ?? "", offer };
  const draft =
    takesBookings(setup) || hotel.isPreview
      ? await draftSelection(visitor, opened, selection, shopper)
      : null;
  return {
    hotel,
    selection,
    /** Sent with the form, so that it books once however often it is sent. */
    orderKey: newToken(),
    sendsMail: visitor.mail !== null,
    draft: draft && describeDraft(visitor, setup, draft),
  };
}

/** The hotel's terms and privacy text. */
export async function readTerms(visitor: Visitor, property: string) {
  const { setup } = await openPage(visitor, property);
  const { terms, privacy } = setup.page;
  return {
    hotel: describeHotel(visitor, setup),
    terms: textFor(visitor, terms),
    privacy: textFor(visitor, privacy),
  };
}
