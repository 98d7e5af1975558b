import { uniqBy } from "es-toolkit";
import { msg } from "@/domain/message";
import { guestsIn } from "@/domain/selling/guest-limits";
import type { Party } from "@/domain/selling/quote";
import type { Connector } from "@/server/channels/connector";
import { statement } from "@/server/channels/contract/statement";
import type { Product, Terms } from "@/server/channels/contract/terms";
import { type Loss, roomRateName } from "@/server/channels/loss";
import { partiesFor } from "./underselling";

/** One for each limit on a room rate's guests that the channel does not hold every party to. */
export function guestLimitLosses(
  { calendar, listings, inbound, shopFront }: Connector,
  terms: Terms<unknown>,
): Loss[] {
  if (!calendar && !listings) return [];

  function lossesOf(product: Product): Loss[] {
    const { guestLimits, selling, roomId, rateId } = product;
    if (!guestLimits || !selling) return [];
    const { fewest, most } = guestLimits;
    const name = roomRateName(product);

    /** Nothing, if the channel turns all such parties away. */
    function lossFor(
      isRuledOut: (guests: number) => boolean,
      own: Pick<Loss, "code" | "text" | "unavoidable">,
    ) {
      const slipsThrough = (party: Party) =>
        isRuledOut(guestsIn(party)) && (shopFront?.mayOffer?.(party, product, terms) ?? true);
      const loss: Loss = {
        ...own,
        field: "set-up",
        effects: ["opens"],
        remedy: { text: msg("loss.setSameGuestLimit"), at: "mappings" },
        concerns: (_, other, party) =>
          other.roomId === roomId && other.rateId === rateId && slipsThrough(party),
      };
      return partiesFor(product, terms).some(slipsThrough) ? [loss] : [];
    }

    return [
      // Closing every night would cost a family room all its families, to keep out a rare lone guest.
      ...lossFor((guests) => guests < fewest, {
        code: `fewest-guests:${roomId}:${rateId}`,
        text: statement("loss.untoldFewestGuests", { name, fewest }),
        unavoidable: true,
      }),
      // A larger party could have the room at a price that is meant for a smaller one, unless Roomwire
      // confirms each booking and so turns it away then.
      ...(most === null
        ? []
        : lossFor((guests) => guests > most, {
            code: `most-guests:${roomId}:${rateId}`,
            text: statement("loss.untoldMostGuests", { name, most }),
            ...(inbound?.confirms && { unavoidable: true }),
          })),
    ];
  }
  return uniqBy(terms.hotel.products.flatMap(lossesOf), ({ code }) => code);
}
