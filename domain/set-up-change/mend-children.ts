import { overlayChildPrices } from "../calendar";
import type { ChildPrice } from "../fields";
import { listParam, msg } from "../message";
import { type Succession, successions } from "../set-up/child-policy";
import type { Mend, Mending } from "./mending";

function rewriteChildPrices(mending: Mending, rewrite: (prices: ChildPrice[]) => ChildPrice[]) {
  for (const { rate } of mending.rates()) {
    const { childPrices } = rate.defaults;
    if (childPrices)
      mending.update(rate, {
        defaults: { childPrices: overlayChildPrices(rewrite(childPrices)) ?? undefined },
      });
    for (const [night, own] of mending.ownNights(rate))
      if (own.childPrices)
        mending.write(rate, night, "childPrices", overlayChildPrices(rewrite(own.childPrices)));
  }
}

/** Copies prices to new buckets, but for those that the change itself has priced. Gives the pairs of buckets. */
function passPricesOn(mending: Mending, renamed: boolean): Succession[] {
  const { before, catalog } = mending;
  const isPriced = (code: string) =>
    catalog.roomRates.some(({ defaults }) => defaults.childPrices?.some(({ bucket }) => bucket === code));
  const pairs = successions(before.catalog.buckets, catalog.buckets).filter(
    (pair) => pair.renamed === renamed && !isPriced(pair.to),
  );
  const copiesOf = (price: ChildPrice) =>
    pairs.filter(({ from }) => from === price.bucket).map(({ to }) => ({ ...price, bucket: to }));
  if (pairs.length > 0) rewriteChildPrices(mending, (prices) => [...prices, ...prices.flatMap(copiesOf)]);
  return pairs;
}

const namesOf = (pairs: Succession[]) =>
  listParam(
    pairs.map(({ to }) => to),
    "and",
  );

/** Prices are stored under their bucket's code, so a new code would lose them. */
export const renameBuckets: Mend = (mending) =>
  msg("setUpChange.renameBuckets", { buckets: namesOf(passPricesOn(mending, true)) });

export const carryChildPrices: Mend = (mending) =>
  msg("setUpChange.carryChildPrices", { buckets: namesOf(passPricesOn(mending, false)) });

/** A bucket's prices go when it does. */
export function dropOrphanedPrices(mending: Mending): void {
  const exists = (code: string) => mending.catalog.buckets.some((bucket) => bucket.code === code);
  if (mending.before.catalog.buckets.every(({ code }) => exists(code))) return;
  rewriteChildPrices(mending, (prices) => prices.filter(({ bucket }) => exists(bucket)));
}
