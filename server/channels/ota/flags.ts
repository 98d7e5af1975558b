import { z } from "zod";
import { PRICE_FIELDS } from "@/domain/fields";
import type { ChannelField, Target, Update, Values } from "../connector";
import { parsingOnce } from "../json";
import type { Loss } from "../loss";
import type { Terms } from "../terms";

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

/** Null where the room's count needs no rate code, since none of its rates refuses it. */
function ratesTakingCounts(room: string, terms: Known): string[] | null {
  if (!flaggedIn(terms).some(({ channelRoom, flags }) => channelRoom === room && refusesCounts(flags)))
    return null;
  return terms.hotel.products
    .filter((product) => product.channelRoom === room && !refusesCounts(flagsOf(product, terms)))
    .map(({ channelRate }) => channelRate);
}

/** Inference: restrictions still go to a rate that takes no counts, so that it can be closed. */
export function withoutFlagged(values: Values, target: Target, terms: Known): Values {
  if (target.channelRate === null)
    return ratesTakingCounts(target.channelRoom, terms)?.length === 0 ? {} : values;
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

/** A count goes to the room as a whole, or to each rate that takes it where another does not. */
export function addressCounts(updates: Update[], terms: Known): Update[] {
  return updates.flatMap(({ values: { available, ...values }, ...cells }) => {
    const rates = available === undefined ? [] : (ratesTakingCounts(cells.channelRoom, terms) ?? [null]);
    return [
      { ...cells, values },
      ...rates.map((channelRate) => ({ ...cells, channelRate, values: { available } })),
    ];
  });
}

export const FLAG_NOTES: Record<Flag, string> = {
  NO_RATES: "Takes no prices: the channel sets them.",
  NO_AVAILABILITY: "Takes no availability: the channel keeps its own count.",
  NO_UPDATES: "Takes no updates: map it to receive its bookings.",
};

const FLAG_LOSSES: Record<Flag, (names: string) => Loss> = {
  NO_RATES: (names) => ({ field: "set-up", text: `sets its own prices for ${names}` }),
  NO_AVAILABILITY: (names) => ({
    field: "set-up",
    text: `keeps its own count for ${names}, so it can sell rooms that you no longer have`,
  }),
  NO_UPDATES: (names) => ({
    field: "set-up",
    text: `takes no updates for ${names}, so it can sell nights that you have closed or filled`,
  }),
};

export function flagLosses(terms: Known): Loss[] {
  return FLAGS.flatMap((flag) => {
    const names = terms.hotel.products
      .filter((product) => flagsOf(product, terms).includes(flag))
      .map(({ roomName, rateName }) => `${roomName} (${rateName})`);
    return names.length > 0 ? FLAG_LOSSES[flag](names.join(", ")) : [];
  });
}
