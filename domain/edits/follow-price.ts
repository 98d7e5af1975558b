import { pickBy } from "es-toolkit";
import { aboveZero, resolveRate } from "../calendar";
import { baseOccupancyOf, type Catalog, derivesFrom, type RoomRate } from "../catalog";
import type { AdultPrices, RateOverrides } from "../fields";
import type { Minor } from "../money";
import type { Night } from "../night";
import type { Draft } from "./draft";
import type { Edit } from "./edit";
import { nightsOfEdit } from "./edit-steps";

/**
 * A night's own prices for adults, once its price has moved. Each keeps its difference from the price, as a
 * default difference does. One that cannot is dropped, and that party pays what it would inherit.
 */
export function followingPrice(
  own: AdultPrices,
  roomRate: RoomRate,
  [before, after]: [Minor | null, Minor | null],
  isStated: (adults: string) => boolean = () => false,
): AdultPrices | null {
  const moved = Object.entries(own).flatMap(([adults, price]) => {
    if (after === null || isStated(adults)) return [[adults, price] as const];
    // With no earlier price there is no difference to keep, but fewer adults must not pay more, nor more less.
    const inOrder = (Number(adults) - baseOccupancyOf(roomRate)) * (price - after) >= 0;
    const amount = before === null ? (inOrder ? price : null) : aboveZero(price + after - before);
    return amount === null ? [] : [[adults, amount] as const];
  });
  return moved.length > 0 ? Object.fromEntries(moved) : null;
}

/** Carries out `adultsFollow`, on the edited rates and those derived from them, after all the edits are in the draft. */
export function moveAdultPrices(
  draft: Draft,
  catalog: Catalog,
  edits: { edit: Edit; roomRate: RoomRate | null }[],
): void {
  const asking = edits.filter(({ edit }) => edit.adultsFollow);
  if (asking.length === 0) return;
  // A sparing edit does not write a price that is already showing, so the draft alone cannot tell.
  const stated = new Set(
    edits.flatMap(({ edit, roomRate }) =>
      Object.entries({ ...edit.set?.adultPrices, ...edit.merge?.adultPrices }).flatMap(([adults, price]) =>
        price === null ? [] : nightsOfEdit(edit).map((night) => `${roomRate?.id} ${night} ${adults}`),
      ),
    ),
  );

  for (const { edit, roomRate: edited } of asking) {
    const reached = catalog.roomRates.filter(
      (rate) => edited && !rate.owner && (rate === edited || derivesFrom(rate, edited)),
    );
    for (const night of nightsOfEdit(edit)) {
      for (const rate of reached)
        moveNight(draft, rate, night, catalog.property.currency, (adults) =>
          stated.has(`${rate.id} ${night} ${adults}`),
        );
    }
  }
}

/** An entry that the change has already altered stays, so a night that two edits reach moves once. */
function moveNight(
  draft: Draft,
  rate: RoomRate,
  night: Night,
  currency: string,
  isStated: (adults: string) => boolean,
) {
  const [was, is] = [draft.before.rates[rate.id]?.[night], draft.after.rates[rate.id]?.[night]];
  const overrides = (own: RateOverrides | undefined) => rate.parent !== null && own?.price !== undefined;
  const [starts, ends] = [!overrides(was) && overrides(is), overrides(was) && !overrides(is)];
  if (!is?.adultPrices && !starts) return;

  const before = resolveRate(draft.before, rate, night, currency);
  const stays = (adults: string) =>
    isStated(adults) || is?.adultPrices?.[adults] !== was?.adultPrices?.[adults];
  let own = is?.adultPrices ?? {};
  // An overridden night takes no prices for adults from its parent, so it is given those that it had.
  if (starts) {
    const inherited = pickBy(
      before.adultPrices ?? {},
      (_, adults) => !(adults in rate.adultOffsets) && !was?.adultPrices?.[adults],
    );
    own = { ...(inherited as AdultPrices), ...own };
  }
  // Once the override is cleared, it takes them from its parent again.
  if (ends) {
    const offered = rate.parent && resolveRate(draft.after, rate.parent, night, currency).adultPrices;
    own = pickBy(own, (_, adults) => stays(adults) || !offered?.[adults]) as AdultPrices;
  }
  const { price } = resolveRate(draft.after, rate, night, currency);
  const row = { roomTypeId: rate.roomTypeId, roomRateId: rate.id };
  draft.write(row, night, "adultPrices", followingPrice(own, rate, [before.price, price], stays));
}
