import { setTimeout } from "node:timers/promises";
import { range } from "es-toolkit";
import { readDemo } from "@/e2e/demo";
import startDemo from "@/e2e/global-setup";
import { type Figure, timed } from "./figures";
import { startListener } from "./listener";
import { peakMemory, processorTime } from "./processes";
import { CHANNELS, createUsualHotel, listOnSandbox, type UsualHotel } from "./usual-hotel";

const PROPERTIES = 500;
const SECONDS = 120;
const IDLE_SECONDS = 40;

/** Starts each on time, whether or not the earlier ones have ended. */
function atRate(
  perSecond: number,
  hotels: UsualHotel[],
  act: (hotel: UsualHotel, index: number) => Promise<number>,
) {
  return Promise.all(
    range(perSecond * SECONDS).map(async (index) => {
      await setTimeout((index * 1000) / perSecond);
      const hotel = hotels[(index * 7) % hotels.length];
      return hotel ? act(hotel, index) : Number.NaN;
    }),
  );
}

export async function run(): Promise<Figure[]> {
  const stopDemo = await startDemo();
  const listener = await startListener(readDemo().sandboxUrl);
  try {
    await listOnSandbox();
    const hotels: UsualHotel[] = [];
    while (hotels.length < PROPERTIES)
      hotels.push(await createUsualHotel(listener, CHANNELS.slice(0, 4), { nights: 30 }));
    await hotels.at(-1)?.untilInSync(2000);

    const before = processorTime();
    await setTimeout(IDLE_SECONDS * 1000);
    const idle = (processorTime() - before) / IDLE_SECONDS;

    let [edits, bookings]: [number[], number[]] = [[], []];
    const busyFrom = processorTime();
    const total = await timed(async () => {
      [edits, bookings] = await Promise.all([
        atRate(50, hotels, (hotel, index) => hotel.editOne(index)),
        atRate(5, hotels, (hotel) => hotel.bookOnChannel()),
      ]);
    });
    return [
      { name: "An edit, to the last of 4 channels", samples: edits, target: "p95 1000" },
      { name: "A pushed booking, to the last other channel", samples: bookings, target: "p95 1000" },
      {
        name: "Backlog after the last second",
        samples: [Math.max(0, total - SECONDS * 1000)],
        target: "none",
      },
      {
        name: "Processor time for an edit or a booking",
        samples: [(processorTime() - busyFrom) / (edits.length + bookings.length)],
      },
      { name: "Processor time in an idle second", samples: [idle], target: "near zero" },
      ...peakMemory(),
    ];
  } finally {
    listener.stop();
    await stopDemo?.();
  }
}
