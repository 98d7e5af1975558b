import { uniqBy } from "es-toolkit";
import { msg } from "@/domain/message";
import { guestsIn } from "@/domain/selling/guest-limits";
import type { Party } from "@/domain/selling/quote";
import type { Connector } from "@/server/channels/connector";
import { statement } from "@/server/channels/contract/statement";
import type { Product, Terms } from "@/server/channels/contract/terms";
import type { Loss } from "@/server/channels/loss";
import { partiesFor } from "./underselling";

type Limit = Pick<Loss, "code" | "text" | "unavoidable"> & {
  product: Product;
  rulesOut(guests: number): boolean;
};

/** A limit's code names the room type or the plan that sets it, so that one limit takes one decision. */
function limitsOf(product: Product, { inbound }: Connector): Limit[] {
  const { guestLimits, selling, roomId, rateId, roomName, rateName } = product;
  if (!guestLimits || !selling) return [];
  const { fewest, most, isRoomsFewest } = guestLimits;
  const minimum: Limit = {
    product,
    rulesOut: (guests) => guests < fewest,
    code: `fewest-guests:${isRoomsFewest ? `room:${roomId}` : `plan:${rateId}`}`,
    text: statement("loss.untoldFewestGuests", { name: isRoomsFewest ? roomName : rateName, fewest }),
    // Closing every night would cost a family room all its families, to keep out a rare lone guest.
    unavoidable: true,
  };
  if (most === null) return [minimum];
  const maximum: Limit = {
    product,
    rulesOut: (guests) => guests > most,
    code: `most-guests:plan:${rateId}`,
    text: statement("loss.untoldMostGuests", { name: rateName, most }),
    // A larger party could have the room at a price that is meant for a smaller one, unless Roomwire
    // confirms each booking and so turns it away then.
    ...(inbound?.confirms && { unavoidable: true }),
  };
  return [minimum, maximum];
}

/** One for each limit on the number of guests that the channel does not hold every party to. */
export function guestLimitLosses(connector: Connector, terms: Terms<unknown>): Loss[] {
  const { calendar, listings, shopFront } = connector;
  if (!calendar && !listings) return [];

  const slipsThrough = ({ product, rulesOut }: Limit, party: Party) =>
    rulesOut(guestsIn(party)) && (shopFront?.mayOffer?.(party, product, terms) ?? true);
  const lost = terms.hotel.products
    .flatMap((product) => limitsOf(product, connector))
    .filter((limit) => partiesFor(limit.product, terms).some((party) => slipsThrough(limit, party)));

  return uniqBy(lost, ({ code }) => code).map(({ code, text, unavoidable }) => {
    const limits = lost.filter((limit) => limit.code === code);
    return {
      code,
      text,
      ...(unavoidable && { unavoidable }),
      field: "set-up",
      effects: ["opens"],
      remedy: { text: msg("loss.setSameGuestLimit"), at: "mappings" },
      concerns: (_, { roomId, rateId }, party) =>
        limits.some(
          (limit) =>
            limit.product.roomId === roomId && limit.product.rateId === rateId && slipsThrough(limit, party),
        ),
    };
  });
}
