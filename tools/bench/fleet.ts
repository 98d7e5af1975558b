import { setTimeout } from "node:timers/promises";
import { sum } from "es-toolkit";
import type { Figure } from "./figures";
import { peakMemory, processorTimeDuring } from "./processes";
import { createFleet } from "./traffic";
import { withListener } from "./with-listener";

const PROPERTIES = 500;
const SECONDS = 120;
const IDLE_SECONDS = 40;

export const run = () =>
  withListener(async (listener): Promise<Figure[]> => {
    const fleet = createFleet(listener);
    await fleet.growTo(PROPERTIES);
    const idle = await processorTimeDuring(() => setTimeout(IDLE_SECONDS * 1000));
    const busy = await processorTimeDuring(() => fleet.work(SECONDS));
    const { edits, bookings, backlog } = busy.result;
    const each = (time: number) => [time / (edits.length + bookings.length)];
    return [
      { name: "An edit, to the last of 4 channels", samples: edits, target: "p95 1000" },
      { name: "A pushed booking, to the last other channel", samples: bookings, target: "p95 1000" },
      { name: "Backlog after the last second", samples: [backlog], target: "none" },
      { name: "Processor time for an edit or a booking", samples: each(sum(Object.values(busy.times))) },
      ...Object.entries(busy.times).map(([name, time]) => ({
        name: `Of that, ${name}`,
        samples: each(time),
      })),
      {
        name: "Processor time in an idle second",
        samples: [sum(Object.values(idle.times)) / IDLE_SECONDS],
        target: "near zero",
      },
      ...peakMemory(),
    ];
  });
