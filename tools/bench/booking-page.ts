import { setTimeout } from "node:timers/promises";
import { range } from "es-toolkit";
import { PAGE_CHANNEL } from "@/domain/direct/page";
import { guestPaths } from "@/domain/direct/selection";
import { readDemo } from "@/e2e/demo";
import { type Figure, percentile, timed } from "./figures";
import { createUsualHotel } from "./usual-hotel";
import { withListener } from "./with-listener";

const WARM_UP = 150;
const SEARCHES = 200;
/** Keeps one visitor below their limit of requests. */
const REST_MS = 45;

async function read(path: string): Promise<string> {
  const response = await fetch(readDemo().url + path);
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return response.text();
}

/** Three-night searches on ever other dates, each in turns with a health request, so that both meet the same machine. */
export const run = () =>
  withListener(async (listener): Promise<Figure[]> => {
    const hotel = await createUsualHotel(listener, []);
    await hotel.rest("POST", "/connections", { channel: PAGE_CHANNEL, active: true });
    await hotel.untilSent();
    const paths = guestPaths(hotel.code);
    const build = /"buildId":"([^"]+)"/.exec(await read(paths.home))?.[1];
    const searchOf = (index: number) =>
      paths.search({ checkIn: hotel.night(index), checkOut: hotel.night(index + 3), adults: 2 });
    const requests = {
      "A search, as a rendered page": searchOf,
      "A later search, as data": (index: number) =>
        `/_next/data/${build}${searchOf(index).replace("?", ".json?")}`,
    };

    const figures: Figure[] = [];
    for (const [name, pathOf] of Object.entries(requests)) {
      const [health, searches]: [number[], number[]] = [[], []];
      for (const index of range(WARM_UP + SEARCHES)) {
        health.push(await setTimeout(REST_MS / 2).then(() => timed(() => read("/api/health"))));
        searches.push(await setTimeout(REST_MS / 2).then(() => timed(() => read(pathOf(index)))));
      }
      const [bare, samples] = [health.slice(WARM_UP), searches.slice(WARM_UP)];
      const ratio = (percentile(samples, 50) ?? 0) / (percentile(bare, 50) ?? 0);
      console.log(`${name}: ${ratio.toFixed(1)} × health`);
      figures.push(
        { name, samples, target: "median 3 × health" },
        { name: `${name}: health beside it`, samples: bare },
      );
    }
    return figures;
  });
