import type { StoredCalendar } from "@/domain/calendar";
import { type NightRange, nightsIn } from "@/domain/night";
import type { Market } from "@/domain/selling/quote";
import { type RoomUse, roomsFor } from "@/domain/selling/rooms-left";
import { offeredRates, offeredRoom } from "./offered";
import type { RateRoute, Setup } from "./setup";

/** What one mapping has on sale on some nights: after its rules, markup, currency and promotions. */
export function channelMarket(
  setup: Setup,
  route: RateRoute,
  { calendar, range }: { calendar: StoredCalendar; range: NightRange },
  ownRooms: RoomUse[] = [],
): Market {
  const { catalog } = setup;
  const { currency, hotel } = setup.terms;
  const today = setup.window.from;
  const offered = nightsIn(range).map((night) => {
    const { available, closed } = offeredRoom(setup, calendar, route, night);
    return [night, { inventory: available, closed }] as const;
  });
  const promotions = hotel.promotions.filter(
    ({ channelRates }) => channelRates?.includes(route.rate.mapping.channelRate) ?? true,
  );
  const rateOn = offeredRates(setup, calendar, route);
  return {
    catalog: { ...catalog, property: { ...catalog.property, currency }, taxes: hotel.taxes },
    today,
    rooms: roomsFor(
      { rooms: { [route.roomType.id]: Object.fromEntries(offered) }, rates: {} },
      today,
      ownRooms,
    ),
    rateOn: (_, night) => rateOn(night),
    promotionsOn: () => promotions,
  };
}
