import { rateResolver, type StoredCalendar } from "@/domain/calendar";
import type { Catalog, RoomRate, RoomType } from "@/domain/catalog";
import { checkChannelsAfterSetUp } from "@/domain/edits/guard-channels";
import { checkLimits, checkPrices } from "@/domain/edits/guard-rails";
import { editableNights } from "@/domain/edits/plan-change";
import { sameValue } from "@/domain/fields";
import { type NightRange, nightsIn } from "@/domain/night";
import type { Permission } from "@/domain/roles";
import { checkGuestLimits } from "@/domain/selling/check-guest-limits";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { reviewPausedConnections } from "@/server/projection/left-on-sale";
import { finishChange } from "@/server/store/finish-change";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog, withProperty } from "@/server/store/load-catalog";
import { loadSalesChannels } from "@/server/store/load-sales-channels";
import { offerNewRoomRates } from "@/server/store/offer-on-page";

/**
 * The frame of every change to a property's set-up. Such a change can move any night's values, so
 * the nights are checked against the guard rails again and every channel is told to look.
 */
export async function changeCatalog(
  caller: Caller,
  code: string,
  permission: Permission,
  write: (tx: Database, catalog: Catalog) => Promise<void>,
): Promise<Catalog> {
  const { property, today } = await authorize(caller, code, permission);
  return withProperty(caller.db, property.id, async (tx, before) => {
    await write(tx, before);
    const after = await loadCatalog(tx, property.id);

    await offerNewRoomRates(tx, after);

    const range = editableNights(today);
    const changed = after.roomRates.filter(
      (rate) =>
        rate.live &&
        !sameValue(
          rate,
          before.roomRates.find(({ id }) => id === rate.id),
        ),
    );
    changed.forEach(checkGuestLimits);
    const roomTypeIds = [...new Set(changed.map((rate) => rate.roomTypeId))];
    const calendar = await loadCalendar(tx, after, range, roomTypeIds);
    checkNights(calendar, changed, range, property.currency);
    if (calendar.channels)
      checkChannelsAfterSetUp(before, after, calendar, await loadSalesChannels(tx, property));

    const countedBy = ({ units, soldBy, sharing }: RoomType) => [units, soldBy, sharing?.wholes];
    const resized = after.roomTypes.filter((type) =>
      before.roomTypes.some((old) => old.id === type.id && !sameValue(countedBy(old), countedBy(type))),
    );
    const roomTypes = after.roomTypes.map((type) => type.code);
    await finishChange(tx, after, caller.now(), {
      subject: "catalog",
      nights: [{ roomTypeId: null, ...range, bulk: true }],
      recounted: resized.map(({ id }) => id),
      repriced: true,
      events: [{ type: "calendar.changed", data: { change: null, roomTypes, ...range } }],
    });
    await reviewPausedConnections(caller, tx, after);
    return after;
  });
}

/** Refuses at the earliest night that breaks a guard rail. Each run of equal nights is checked once. */
function checkNights(calendar: StoredCalendar, roomRates: RoomRate[], range: NightRange, currency: string) {
  const rows = roomRates.map((roomRate) => ({ roomRate, on: rateResolver(calendar, roomRate, currency) }));
  const checked = new WeakSet<object>();
  for (const night of rows.length > 0 ? nightsIn(range) : []) {
    for (const { roomRate, on } of rows) {
      const values = on(night);
      if (checked.has(values)) continue;
      checkLimits(roomRate, night, values);
      checkPrices(roomRate, night, values, currency);
      checked.add(values);
    }
  }
}
