import { uniq } from "es-toolkit";
import type { RateField, RateNight } from "@/domain/fields";
import type { Party } from "@/domain/selling/quote";
import type { Hotel, Product } from "./contract/terms";

/** How a channel's offer can differ from the hotel's own. "opens" sells a stay that the hotel does not. */
export const EFFECTS = ["cheaper", "opens", "dearer", "closes"] as const;
export type Effect = (typeof EFFECTS)[number];

/** What an admin can say of a loss that undersells: sell all the same, or keep its nights closed there. */
export const LOSS_DECISIONS = ["accept", "close"] as const;
export type LossDecision = (typeof LOSS_DECISIONS)[number];

/** Who is asking, and for how many nights where that is known. */
export type Guests = Party & { nights?: number };

/** Something that the hotel can set and the channel cannot show as it is. */
export interface Loss {
  /** An admin's acceptance is stored under it, so it never changes, and no other loss of the connection has it. */
  code: string;
  /** "set-up" where it concerns no field of the calendar. */
  field: RateField | "set-up";
  /** Completes a sentence that starts with the channel's name: "takes no maximum stay". */
  text: string;
  /** All that it can do to a guest's offer. Empty for one that is only worth knowing. */
  effects: Effect[];
  /** A sentence that names the setting, here or on the channel, that would remove it. */
  remedy?: string;
  /** Set where the channel takes a limit up to this one, and loses only those above it. */
  above?: number;
  /**
   * Whether it can change this party's offer for a stay that includes this night, which is the hotel's
   * own after the markup. One about departures is asked about the check-out day. See `concerns`.
   */
  concerns?(night: RateNight, product: Product, party: Guests): boolean;
  /** The name of a tax on top of the prices, which the channel leaves out. */
  tax?: string;
  /** Closing nights is no way around it, as with a tax that has to be entered on the channel by hand. */
  unavoidable?: true;
}

/** A loss that does not say for itself concerns the nights that set its field, or the parties that it prices. */
export function concerns(loss: Loss, night: RateNight, product: Product, party: Guests): boolean {
  const { field, above = -1 } = loss;
  if (loss.concerns) return loss.concerns(night, product, party);
  if (field === "set-up") return false;
  if (field === "childPrices") return party.childAges.length > 0;
  const value = night[field];
  return typeof value === "number" && field !== "price" ? value > above : Boolean(value);
}

/** Whether it can sell below the hotel's price, or what the hotel has closed. Such a loss needs accepting. */
export function undersells({ effects }: Loss): boolean {
  return effects.includes("cheaper") || effects.includes("opens");
}

/** For `Loss.concerns`, where the loss is about one room rate as a whole. */
export function onlyProduct({ channelRoom, channelRate }: Product): NonNullable<Loss["concerns"]> {
  return (_, product) => product.channelRoom === channelRoom && product.channelRate === channelRate;
}

/** For a channel that is sent the nightly prices alone. */
export function untoldTaxes({ taxes }: Hotel): Loss[] {
  const onTop = taxes.filter(({ included, percent, amount }) => !included && (percent || amount));
  return uniq(onTop.map(({ name }) => name)).map((name) => ({
    code: `tax:${name}`,
    field: "set-up",
    text: `is not told of ${name}, which comes on top of your prices`,
    effects: ["cheaper"],
    remedy:
      "Enter it on the channel, or collect it at the desk. A tax that is included in your prices needs neither.",
    tax: name,
    unavoidable: true,
  }));
}

/** For a channel that is not told which children the hotel takes. */
export function untoldChildPolicy({ childrenAllowed, minChildAge }: Hotel): Loss[] {
  if (childrenAllowed && minChildAge === 0) return [];
  const rule = childrenAllowed ? `children from the age of ${minChildAge} only` : "no children";
  return [
    {
      code: "child-policy",
      field: "set-up",
      text: `is not told that the hotel takes ${rule}`,
      effects: ["opens"],
      remedy: "Set the same rule on the channel.",
      concerns: (_, __, { childAges }) => childAges.some((age) => !childrenAllowed || age < minChildAge),
      unavoidable: true,
    },
  ];
}

/** For a channel that prices the adults of a party alone. */
export function untoldChildPrices({ childrenAllowed, products }: Hotel, remedy: string): Loss[] {
  if (!childrenAllowed || !products.some(({ selling, maxChildren }) => selling && maxChildren > 0)) return [];
  const text = "takes no child prices, and counts only the adults of a party";
  return [{ code: "child-prices", field: "childPrices", text, effects: ["cheaper", "dearer"], remedy }];
}

/** For a channel whose stay limits all count from arrival. */
export function throughLosses(remedy = "Set the limit on arrivals instead."): Loss[] {
  const text = (bound: string) =>
    `takes no ${bound} stay through a night: it applies it only to guests who arrive on that night, so it can sell a stay that starts earlier`;
  return [
    // A stay that starts earlier has two nights already.
    {
      code: "min-stay-through",
      field: "minStayThrough",
      text: text("minimum"),
      effects: ["opens"],
      remedy,
      above: 2,
    },
    { code: "max-stay-through", field: "maxStayThrough", text: text("maximum"), effects: ["opens"], remedy },
  ];
}
