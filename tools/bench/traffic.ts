import { setTimeout } from "node:timers/promises";
import { range } from "es-toolkit";
import type { Listener } from "./listener";
import { CHANNELS, createUsualHotel, type UsualHotel } from "./usual-hotel";

const EDITS_A_SECOND_PER_HOTEL = 0.1;
const BOOKINGS_A_SECOND_PER_HOTEL = 0.01;

/** Hotels with a horizon of 30 nights and four channels, and the edits and bookings that they make. */
export function createFleet(listener: Listener) {
  const hotels: UsualHotel[] = [];
  let edited = 0;

  /** Starts each on time, whether or not the earlier ones have ended. */
  function atRate(perHotel: number, seconds: number, act: (hotel: UsualHotel) => Promise<number>) {
    const perSecond = perHotel * hotels.length;
    return Promise.all(
      range(Math.round(perSecond * seconds)).map(async (index) => {
        await setTimeout((index * 1000) / perSecond);
        const hotel = hotels[(index * 13) % hotels.length];
        return hotel ? act(hotel) : Number.NaN;
      }),
    );
  }

  return {
    hotels,
    async growTo(count: number): Promise<void> {
      while (hotels.length < count)
        hotels.push(await createUsualHotel(listener, CHANNELS.slice(0, 4), { nights: 30 }));
      await hotels.at(-1)?.untilInSync(2000);
    },
    /** How long each edit and booking took to reach its last channel, and the time still needed at the end. */
    async work(seconds: number) {
      const start = performance.now();
      const [edits, bookings] = await Promise.all([
        atRate(EDITS_A_SECOND_PER_HOTEL, seconds, (hotel) => hotel.editOne(edited++)),
        atRate(BOOKINGS_A_SECOND_PER_HOTEL, seconds, (hotel) => hotel.bookOnChannel()),
      ]);
      return { edits, bookings, backlog: Math.max(0, performance.now() - start - seconds * 1000) };
    },
  };
}
