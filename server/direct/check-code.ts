import { type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Shopper } from "@/domain/selling/promotion";
import { throttle } from "@/server/access/throttle";
import type { PageSetup } from "./page-setup";
import type { Visitor } from "./visitor";

/** Wrong codes in a quarter of an hour. */
const TRIES = { visitor: 10, hotel: 500 };

/** Who is asking, with their promotion code if it is one. Once they have guessed too often, not even a right one counts. */
export async function checkCode(
  visitor: Visitor,
  { property, terms }: PageSetup,
  code: string | undefined,
): Promise<{ shopper: Shopper; fault?: Message }> {
  const shopper = { mobile: visitor.mobile };
  if (!code) return { shopper };
  const takeBack = await throttle(visitor, [
    [`promotion code from ${visitor.network}`, TRIES.visitor],
    [`promotion code at ${property.id}`, TRIES.hotel],
  ]).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (!takeBack) return { shopper, fault: msg("book.tooManyCodes") };
  const known = terms.hotel.promotions.find((one) => one.code?.toLowerCase() === code.toLowerCase());
  if (!known?.code) return { shopper, fault: msg("book.unknownCode") };
  await takeBack();
  return { shopper: { ...shopper, promotionCode: known.code } };
}
