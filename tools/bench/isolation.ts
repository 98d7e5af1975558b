import { setTimeout } from "node:timers/promises";
import { type Figure, percentile, timed } from "./figures";
import { HEAVY_JOBS, ROOM_TYPES } from "./heavy-jobs";
import { peakMemory, resetPeakMemory } from "./processes";
import { createUsualHotel, type UsualHotel } from "./usual-hotel";
import { withListener } from "./with-listener";

const EDIT_EVERY_MS = 100;
const BOOK_EVERY_MS = 500;
const QUIET_MS = 20_000;

/** Starts each on time, so that a stall counts against every request that it would have met. */
async function meanwhile(work: Promise<unknown>, everyMs: number, measure: () => Promise<number>) {
  const samples = [measure()];
  const starting = setInterval(() => samples.push(measure()), everyMs);
  await work.finally(() => clearInterval(starting));
  return Promise.all(samples);
}

function timeBooking(hotel: UsualHotel, serial: number): Promise<number> {
  const night = serial % 28;
  const stay = {
    ...hotel.roomRates[0],
    checkIn: hotel.night(night),
    checkOut: hotel.night(night + 1),
    adults: 2,
  };
  return timed(() => hotel.rest("POST", "/reservations", { guestName: "Guest", stays: [stay] }));
}

/** What another hotel's edits and the same hotel's bookings notice of each heavy job. */
export const run = () =>
  withListener(async (listener) => {
    const other = await createUsualHotel(listener, ["booking-com"]);
    const busy = await createUsualHotel(listener, ["siteconnect"], { rooms: ROOM_TYPES, nights: 730 });
    await busy.untilInSync(2000);
    let serial = 0;
    const edit = () => other.editOne(serial++);
    const quiet = await meanwhile(setTimeout(QUIET_MS), EDIT_EVERY_MS, edit);
    const figures: Figure[] = [{ name: "Quiet: another hotel's edit", samples: quiet }];

    for (const [name, prepare] of Object.entries(HEAVY_JOBS)) {
      console.log(`${name}…`);
      const job = prepare(busy);
      resetPeakMemory();
      const start = performance.now();
      const done = job().then((outcome) => ({ outcome, time: performance.now() - start }));
      const [{ outcome, time }, edits, bookings] = await Promise.all([
        done,
        // Telling the hotel's channel is part of what the job asks of the server.
        meanwhile(
          done.then(() => busy.untilSent()),
          EDIT_EVERY_MS,
          edit,
        ),
        meanwhile(done, BOOK_EVERY_MS, () => timeBooking(busy, serial++)),
      ]);
      const withinThrice = `p95 ${Math.round(3 * (percentile(quiet, 95) ?? 0))}`;
      figures.push(
        { name: `${name} (${outcome})`, samples: [time] },
        ...[
          { name: "Another hotel's edit", samples: edits, target: withinThrice },
          { name: "The same hotel's booking", samples: bookings, target: `longest ${Math.round(time / 10)}` },
          ...peakMemory("600"),
        ].map((figure) => ({ ...figure, name: `${name}: ${figure.name}` })),
      );
    }
    return figures;
  });
