import { uniq } from "es-toolkit";
import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Update } from "../contract/values";
import { xmlOf } from "../reply-xml";
import type { BookingLink } from "./account";
import { keyOf, learnedOf } from "./learned";
import { pricingOf } from "./pricing";

const NOT_SWITCHED_ON = "CANNOT_SET_SINGLE_USE_RATE";

/** The room rates of the message whose price for one guest was refused, as far as the reply tells. */
function refusedIn(reply: HttpReply, message: Update[], link: BookingLink): string[] {
  if (!reply.text.includes(NOT_SWITCHED_ON)) return [];
  const sent = message.filter(
    (update) => update.values.adultPrices && pricingOf(update, link) === "standard",
  );
  const errors = xmlOf(reply)?.all("errors/error") ?? [];
  const named = errors
    .filter((error) => error.text("@code") === NOT_SWITCHED_ON)
    .map((error) => `${error.text("details/room_ids")}/${error.text("details/rate_ids")}`);
  const keys = uniq(sent.map(keyOf));
  // A refusal that names no room rate makes the engine split the message, until it holds only one.
  return keys.length === 1 ? keys : keys.filter((key) => named.includes(key));
}

/** Such a refusal takes the night's other prices with it, so they are asked for again without that price. */
export async function retryWithoutSinglePrice(reply: HttpReply, message: Update[], link: BookingLink) {
  const refused = refusedIn(reply, message, link);
  if (refused.length === 0) return;
  await link.learn({ withoutSinglePrice: uniq([...learnedOf(link).withoutSinglePrice, ...refused]) });
  throw new ChannelFailure("retry", msg("bookingCom.noSinglePrice"));
}

/** A price for one guest that is read back shows that the hotel has switched it on. */
export async function noteSinglePrices(shown: Update[], link: BookingLink): Promise<void> {
  const found = new Set(shown.filter(({ values }) => values.adultPrices).map(keyOf));
  const without = learnedOf(link).withoutSinglePrice;
  if (without.some((key) => found.has(key)))
    await link.learn({ withoutSinglePrice: without.filter((key) => !found.has(key)) });
}
