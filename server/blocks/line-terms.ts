import { z } from "zod";
import type { RoomType } from "@/domain/catalog";
import { countInput, moneyInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import type { Allocation } from "@/domain/selling/block";

/** What one line of a block's rooms may say besides their number and price. */
export const lineTermsInput = z.object({
  extraGuests: z
    .strictObject({
      adults: countInput(1, 50),
      perAdult: moneyInput.nullish(),
      perChild: moneyInput.nullish(),
    })
    .nullish(),
  complimentary: z
    .strictObject({ rooms: countInput(1, 999), perRoomsSold: countInput(1, 999).nullish() })
    .nullish(),
});

type Line = z.output<typeof lineTermsInput> & { rooms: number; price?: string | null };

export function readLineTerms(
  { rooms, price, extraGuests: extra, complimentary: free }: Line,
  { soldBy }: RoomType,
  currency: string,
): Pick<Allocation, "extraGuests" | "complimentary"> {
  if (extra && price == null) throw new Refusal(faultAt("price", msg("block.extraGuestsNeedPrice")));
  if (extra && soldBy === "bed")
    throw new Refusal(faultAt("extraGuests.adults", msg("block.extraGuestsInBeds")));
  if (free && free.rooms > rooms)
    throw new Refusal(faultAt("complimentary.rooms", msg("block.tooManyComplimentary", { rooms })));
  const charge = (field: "perAdult" | "perChild") =>
    at(`extraGuests.${field}`, () => {
      const amount = parseMoney(extra?.[field] ?? "0", currency);
      if (amount < 0) throw new Refusal(msg("catalog.supplementBelowZero"));
      return amount;
    });
  return {
    extraGuests: extra
      ? { adults: extra.adults, perAdult: charge("perAdult"), perChild: charge("perChild") }
      : null,
    complimentary: free ? { rooms: free.rooms, perRoomsSold: free.perRoomsSold ?? null } : null,
  };
}
