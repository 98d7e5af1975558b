import { memoize } from "es-toolkit";
import { cellValue, type Target, targetKey } from "@/domain/edits/cell-value";
import type { RateNight } from "@/domain/fields";
import type { Night } from "@/domain/night";
import type { Party } from "@/domain/selling/quote";
import { bucketForAge } from "@/domain/set-up/child-policy";
import type { Loss } from "@/server/channels/loss";
import type { Setup } from "../setup";
import type { SentNight } from "../underselling";
import { affects, partiesToTry } from "./night-changes";
import type { NightOn } from "./sent-nights";

/** The night's cells of the loss's field. */
function cellsOf({ field }: Loss, { adultPrices, childPrices }: RateNight): Target[] {
  if (field === "set-up") return [];
  if (field === "childPrices") return (childPrices ?? []).map((child) => ({ field, child }));
  if (field === "adultPrices")
    return Object.keys(adultPrices ?? {}).map((adults) => ({ field, adults: Number(adults) }));
  return [{ field }];
}

/** Whether it is this cell, and no other of its field, that prices the party. */
function isPricedBy({ terms }: Setup, cell: Target, { adults, childAges }: Party): boolean {
  if (cell.field !== "childPrices")
    return childAges.length === 0 && (cell.field !== "adultPrices" || adults === cell.adults);
  const { bucket, nthChild } = cell.child;
  return (
    (nthChild ? childAges.length === nthChild : childAges.length > 0) &&
    childAges.every((age) => bucketForAge(terms.hotel.buckets, age)?.code === bucket)
  );
}

/** Gives the keys of a night's cells that hold a value which the loss keeps from reaching the channel as it is. */
export function lostCells(setup: Setup, loss: Loss, nightOn: NightOn): (night: Night) => string[] {
  const lostOn = memoize((night: SentNight) =>
    cellsOf(loss, night.rate)
      .filter((cell) => (cellValue(night.rate, cell, setup.terms.currency) ?? false) !== false)
      .filter((cell) =>
        partiesToTry(setup, loss, night.product).some(
          (party) => isPricedBy(setup, cell, party) && affects(setup, loss, night, party),
        ),
      )
      .map(targetKey),
  );
  return (night) => lostOn(nightOn(night));
}
