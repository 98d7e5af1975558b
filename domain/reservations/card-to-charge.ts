import type { Minor } from "../money";
import { daysBetween, type Night } from "../night";
import type { VirtualCard } from "./revision";

/** In the order of urgency. "done": ticked at its present balance. "empty": there was never anything to charge. */
export const CARD_STATES = ["expiring", "due", "expired", "coming", "done", "empty"] as const;
export type CardState = (typeof CARD_STATES)[number];

const EXPIRY_WARNING_DAYS = 7;

/** The card as it stood when somebody ticked it. */
export type Ticked = Pick<VirtualCard, "balance" | "currency">;

export interface CardToCharge {
  state: CardState;
  /** What is left to charge. Negative when the balance has fallen since the tick, and null when unknown. */
  amount: Minor | null;
}

/** `checkIn` stands in for the first chargeable day of a card that names none. */
export function cardToCharge(
  card: VirtualCard,
  ticked: Ticked | undefined,
  { today, checkIn }: { today: Night; checkIn: Night | null },
): CardToCharge {
  if (ticked?.balance === card.balance && ticked.currency === card.currency)
    return { state: "done", amount: 0 };
  if (!ticked && card.balance === 0) return { state: "empty", amount: 0 };

  const amount = ticked ? differenceOf(card, ticked) : card.balance;
  // A refund does not wait for the card's dates.
  if (amount !== null && amount < 0) return { state: "due", amount };
  const daysLeft = card.expiresOn ? daysBetween(today, card.expiresOn) : Number.POSITIVE_INFINITY;
  if (daysLeft < 0) return { state: "expired", amount };
  if ((card.chargeableFrom ?? checkIn ?? today) > today) return { state: "coming", amount };
  return { state: daysLeft <= EXPIRY_WARNING_DAYS ? "expiring" : "due", amount };
}

function differenceOf(card: VirtualCard, ticked: Ticked): Minor | null {
  const isComparable = card.currency === ticked.currency;
  return isComparable && card.balance !== null && ticked.balance !== null
    ? card.balance - ticked.balance
    : null;
}
