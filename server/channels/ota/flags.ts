import { z } from "zod";
import { PRICE_FIELDS } from "@/domain/fields";
import { type Message, msg } from "@/domain/message";
import { statement } from "../contract/statement";
import type { Target } from "../contract/target";
import type { Terms } from "../contract/terms";
import type { ChannelField, Update, Values } from "../contract/values";
import { parsingOnce } from "../json";
import { concerns, type Loss, onlyProduct, roomRateName } from "../loss";

/** With these a channel's room list asks for less than everything about a rate. */
export const FLAGS = ["NO_RATES", "NO_AVAILABILITY", "NO_UPDATES"] as const;
export type Flag = (typeof FLAGS)[number];

const parseFlagged = parsingOnce(
  z.array(z.object({ channelRoom: z.string(), channelRate: z.string(), flags: z.array(z.enum(FLAGS)) })),
);

type Known = Pick<Terms<unknown>, "learned" | "hotel">;

export const flaggedIn = ({ learned }: Pick<Known, "learned">) => parseFlagged(learned.flagged) ?? [];

function flagsOf({ channelRoom, channelRate }: Target, terms: Known): Flag[] {
  const entry = flaggedIn(terms).find(
    (rate) => rate.channelRoom === channelRoom && rate.channelRate === channelRate,
  );
  return entry?.flags ?? [];
}

const refusesCounts = (flags: Flag[]) => flags.includes("NO_AVAILABILITY") || flags.includes("NO_UPDATES");

/** Whether one of the room's rates refuses counts, so that a count for the room as a whole would reach it. */
export function hasRateWithoutCounts(room: string, terms: Known): boolean {
  return flaggedIn(terms).some(({ channelRoom, flags }) => channelRoom === room && refusesCounts(flags));
}

/** A rate that is no longer sold may be gone from the channel, so it is named only when no other is left. */
function ratesTakingCounts(room: string, terms: Known): string[] {
  const taking = terms.hotel.products.filter(
    (product) => product.channelRoom === room && !refusesCounts(flagsOf(product, terms)),
  );
  const sold = taking.filter(({ selling }) => selling);
  return (sold.length > 0 ? sold : taking).map(({ channelRate }) => channelRate);
}

/** Inference: restrictions still go to a rate that takes no counts, so that it can be closed. */
export function withoutFlagged(values: Values, target: Target, terms: Known): Values {
  const { channelRoom: room } = target;
  if (target.channelRate === null)
    return hasRateWithoutCounts(room, terms) && ratesTakingCounts(room, terms).length === 0 ? {} : values;
  const flags = flagsOf(target, terms);
  if (flags.length === 0) return values;
  if (flags.includes("NO_UPDATES")) return {};
  const withheld: ChannelField[] = [
    ...(flags.includes("NO_RATES") ? PRICE_FIELDS : []),
    ...(refusesCounts(flags) ? (["available"] as const) : []),
  ];
  return Object.fromEntries(
    Object.entries(values).filter(([field]) => !withheld.some((one) => one === field)),
  );
}

/** Gives a room's count to each of its rates that takes one, unless it may go to the room as a whole. */
export function addressCounts(
  updates: Update[],
  terms: Known,
  mayGoWhole: (room: string) => boolean,
): Update[] {
  return updates.flatMap(({ values: { available, ...values }, ...cells }) => {
    if (available === undefined) return { ...cells, values };
    const rates = mayGoWhole(cells.channelRoom) ? [null] : ratesTakingCounts(cells.channelRoom, terms);
    return [
      { ...cells, values },
      ...rates.map((channelRate) => ({ ...cells, channelRate, values: { available } })),
    ];
  });
}

export const FLAG_NOTES: Record<Flag, Message> = {
  NO_RATES: msg("ota.noRates"),
  NO_AVAILABILITY: msg("ota.noAvailability"),
  NO_UPDATES: msg("ota.noUpdates"),
};

const FLAG_LOSSES: Record<Flag, (name: Message) => Omit<Loss, "code" | "field">> = {
  NO_RATES: (name) => ({ text: statement("otaLosses.ownPrices", { name }), effects: ["cheaper", "dearer"] }),
  NO_AVAILABILITY: (name) => ({
    text: statement("otaLosses.ownCount", { name }),
    effects: ["opens", "closes"],
  }),
  NO_UPDATES: (name) => ({
    text: statement("otaLosses.noUpdates", { name }),
    effects: ["cheaper", "opens", "dearer", "closes"],
    unavoidable: true,
  }),
};

export function flagLosses(terms: Known): Loss[] {
  const sold = terms.hotel.products.filter(({ selling }) => selling);
  return FLAGS.flatMap((flag) =>
    sold
      .filter((product) => flagsOf(product, terms).includes(flag))
      .map((product) => ({
        code: `${flag.toLowerCase().replace("_", "-")}:${product.channelRoom}:${product.channelRate}`,
        field: "set-up",
        ...FLAG_LOSSES[flag](roomRateName(product)),
        remedy: { text: msg("otaLosses.askForUpdates") },
        concerns: onlyProduct(product),
      })),
  );
}

/** A loss in the prices that are sent does not concern a rate that is sent none. */
export function unlessPricedThere(loss: Loss, terms: Known): Loss {
  if (!flaggedIn(terms).some(({ flags }) => flags.includes("NO_RATES"))) return loss;
  return {
    ...loss,
    concerns: (night, product, party) =>
      !flagsOf(product, terms).includes("NO_RATES") && concerns(loss, night, product, party),
  };
}
