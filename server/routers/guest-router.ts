import { initTRPC, TRPCError } from "@trpc/server";
import { type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import {
  cancelByGuest,
  cancelInput,
  getGuestBooking,
  giveUpPaying,
  linkInput,
} from "@/server/direct/guest-booking";
import { listNights, listNightsInput } from "@/server/direct/list-nights";
import { readOffer } from "@/server/direct/offers/read-offer";
import { placeOrder, placeOrderInput } from "@/server/direct/place-order";
import { readTerms, reviewSelection } from "@/server/direct/review-selection";
import { searchRooms } from "@/server/direct/search-rooms";
import type { Visitor } from "@/server/direct/visitor";
import { presentError } from "./trpc";

// All that the public can ask. It is a router of its own, so that no procedure of the extranet is within reach.

/** An error as a guest may read it, in their language. Its `cause` names the field at fault, if one is. */
export function presentToGuest(visitor: Visitor, error: unknown): TRPCError {
  const { code, cause } = presentError(visitor, error);
  const [fault] = cause instanceof Refusal ? cause.faults : [];
  const said: Message = fault?.code === "request.tooMany" ? msg("book.busy") : (fault ?? msg("book.failed"));
  return new TRPCError({ code, cause, message: visitor.wording.say(said) });
}

const t = initTRPC.context<{ visitor: Visitor }>().create({
  isDev: false,
  errorFormatter: ({ shape, error: { cause } }) => ({
    ...shape,
    field: cause instanceof Refusal ? cause.faults[0]?.places?.[0] : undefined,
  }),
});

const procedure = t.procedure.use(async ({ ctx, next }) => {
  const result = await next();
  if (!result.ok) throw presentToGuest(ctx.visitor, result.error);
  return result;
});

export const guestRouter = t.router({
  nights: procedure.input(listNightsInput).query(({ ctx, input }) => listNights(ctx.visitor, input)),
  order: procedure.input(placeOrderInput).mutation(({ ctx, input }) => placeOrder(ctx.visitor, input)),
  booking: procedure.input(linkInput).query(({ ctx, input }) => getGuestBooking(ctx.visitor, input)),
  giveUp: procedure.input(linkInput).mutation(({ ctx, input }) => giveUpPaying(ctx.visitor, input)),
  cancel: procedure.input(cancelInput).mutation(({ ctx, input }) => cancelByGuest(ctx.visitor, input)),
});

export type GuestRouter = typeof guestRouter;

/** What each page is rendered from, given the parts of its path and its query. */
export const guestPages = {
  search: searchRooms,
  details: reviewSelection,
  terms: readTerms,
  offer: readOffer,
  booking: (visitor: Visitor, property: string, query: URLSearchParams) =>
    getGuestBooking(visitor, { property, link: query.get("link") ?? "" }),
};

export type GuestPages = {
  [Page in keyof typeof guestPages]: Awaited<ReturnType<(typeof guestPages)[Page]>>;
};
