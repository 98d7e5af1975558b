import { RESTRICTIONS } from "@/domain/fields";
import type { Party } from "@/domain/selling/quote";
import type { Product } from "@/server/channels/contract/terms";
import { isSoldTo, plainestParty } from "@/server/channels/guest-limits";
import { concerns, type Loss } from "@/server/channels/loss";
import type { Setup } from "../setup";
import { partiesFor, pricesFor, type SentNight } from "../underselling";

export const restrictionOf = (loss: Loss) => RESTRICTIONS.find((field) => field === loss.field);

export const movesPrices = ({ effects }: Loss) => effects.includes("cheaper") || effects.includes("dearer");

/** The parties to ask about a loss. One that opens stays may also let in those whom the hotel turns away. */
export function partiesToTry({ terms }: Setup, loss: Loss, product: Product): Party[] {
  if (restrictionOf(loss)) return [plainestParty(product, terms.hotel)];
  const fitting = partiesFor(product, terms);
  if (!loss.effects.includes("opens")) return fitting.filter((party) => isSoldTo(product, party));
  const withBaby = product.maxChildren > 0 ? [{ adults: 1, childAges: [0] }] : [];
  return [...fitting, ...withBaby, { adults: product.maxAdults + 1, childAges: [] }];
}

/** A loss that names no parties of its own leaves to a more exact one those that it names. */
function isAnotherLosses({ losses }: Setup, loss: Loss, { rate, product }: SentNight, party: Party): boolean {
  if (loss.concerns) return false;
  return losses.some(
    (other) =>
      (other.field === loss.field || loss.field === "price") &&
      other.effects.some((effect) => loss.effects.includes(effect)) &&
      other.concerns?.(rate, product, party),
  );
}

/** What the party pays for the night at the hotel and on the channel, where this loss makes them differ, and by how much it does. */
export function priceChange(setup: Setup, loss: Loss, night: SentNight, party: Party) {
  const ofChildren = loss.field === "childPrices";
  if (!ofChildren && party.childAges.length > 0) return null;
  if (!isSoldTo(night.product, party) || !concerns(loss, night.rate, night.product, party)) return null;
  const prices = pricesFor(setup, night, party);
  if (!prices || prices.there === prices.own || isAnotherLosses(setup, loss, night, party)) return null;

  const gap = prices.there - prices.own;
  // A difference that the adults alone have too is another loss's.
  const adults = ofChildren ? pricesFor(setup, night, { ...party, childAges: [] }) : null;
  const share = gap - (adults ? adults.there - adults.own : 0);
  if (Math.sign(share) !== Math.sign(gap) || !loss.effects.includes(gap < 0 ? "cheaper" : "dearer"))
    return null;
  return { ...prices, size: Math.min(Math.abs(gap), Math.abs(share)) };
}

/** Whether the loss changes this party's offer for the night, or may do so in a way that Roomwire cannot see. */
export function affects(setup: Setup, loss: Loss, night: SentNight, party: Party): boolean {
  if (!concerns(loss, night.rate, night.product, party)) return false;
  if (!movesPrices(loss) || loss.effects.includes("opens") || loss.unavoidable) return true;
  if (night.sent.price === undefined) return true;
  if (loss.effects.includes("closes") && !pricesFor(setup, night, party)) return true;
  return priceChange(setup, loss, night, party) !== null;
}
