import { setTimeout } from "node:timers/promises";
import { range } from "es-toolkit";
import postgres from "postgres";
import { readDemo } from "@/e2e/demo";
import { randomNumbers } from "@/server/demo/random-numbers";
import { demoSettings } from "./demo-database";
import { type Figure, sample, timed } from "./figures";
import type { Listener } from "./listener";
import { peakMemory } from "./processes";
import { CHANNELS, createUsualHotel, type UsualHotel } from "./usual-hotel";
import { withListener } from "./with-listener";

const SMALL = 100;
const LARGE = 7;
/** Lets the work behind one sample end before the next begins. */
const REST_MS = 100;

const rested = (measure: (index: number) => Promise<number>) => (index: number) =>
  setTimeout(REST_MS).then(() => measure(index));

/** From the start of `act` until the last of the messages that it causes, which are counted in the name. */
async function deliveries(
  listener: Listener,
  hotel: UsualHotel,
  figure: Omit<Figure, "samples">,
  act: (index: number) => Promise<unknown>,
  times = LARGE,
): Promise<Figure> {
  let messages = 0;
  const samples = await sample(times, async (index) => {
    const [before, start] = [listener.updates.count, performance.now()];
    await act(index);
    await hotel.untilInSync();
    messages = listener.updates.count - before;
    return messages ? listener.updates.lastAt - start : Number.NaN;
  });
  return {
    ...figure,
    name: `${figure.name} (${messages} messages)`,
    samples: samples.filter(Number.isFinite),
  };
}

const fullSync = (hotel: UsualHotel, count = 1) =>
  Promise.all(
    hotel.connections.slice(0, count).map(({ id }) => hotel.rest("POST", `/connections/${id}/full-sync`, {})),
  );

async function priceEachNight(hotel: UsualHotel): Promise<void> {
  const random = randomNumbers();
  const edits = range(500)
    .map(hotel.night)
    .flatMap((night) =>
      hotel.roomRates.map((rate) => ({
        ...rate,
        from: night,
        to: night,
        set: { price: (300 + random() * 100).toFixed(2) },
      })),
    );
  await hotel.rest("POST", "/changes", { edits });
  await hotel.untilInSync();
}

async function oneChannel(listener: Listener): Promise<Figure[]> {
  const hotel = await createUsualHotel(listener, ["booking-com"]);
  await hotel.untilInSync();
  const name = (work: string) => `Booking.com: ${work}`;
  const bulk = (work: string, target: string, act: (index: number) => Promise<unknown>) =>
    deliveries(listener, hotel, { name: name(work), target }, act);
  const figures = [
    { name: name("one edit"), samples: await sample(SMALL, rested(hotel.editOne)), target: "median 30" },
    {
      name: name("a manual booking"),
      samples: await sample(SMALL, rested(hotel.bookByHand)),
      target: "median 28",
    },
    await bulk("60 × 365", "median 380", (index) => hotel.priceAll(365, 320 + index)),
    await bulk("the same again", "no messages", () => hotel.priceAll(365, 320 + LARGE - 1)),
    await bulk("full sync", "median 370", () => fullSync(hotel)),
  ];
  await priceEachNight(hotel);
  return [...figures, await bulk("full sync, a price for each night", "", () => fullSync(hotel))];
}

async function eightChannels(listener: Listener): Promise<Figure[]> {
  const hotel = await createUsualHotel(listener, CHANNELS);
  await hotel.untilInSync();
  const name = (work: string) => `8 channels: ${work}`;
  const bookDuringFullSync = (count: number) => async () => {
    await fullSync(hotel, count);
    const time = await hotel.bookOnChannel();
    await hotel.untilInSync();
    return time;
  };
  return [
    {
      name: name("one edit"),
      samples: await sample(SMALL, rested(hotel.editOne)),
      target: "p95 100; median 15 × health",
    },
    {
      name: name("a pushed booking"),
      samples: await sample(SMALL, rested(hotel.bookOnChannel)),
      target: "p95 150",
    },
    {
      name: name("the same during a full sync"),
      samples: await sample(20, bookDuringFullSync(1)),
      target: "p95 500",
    },
    { name: name("the same during 8 full syncs"), samples: await sample(20, bookDuringFullSync(8)) },
    await deliveries(listener, hotel, { name: name("60 × 365"), target: "2000" }, (index) =>
      hotel.priceAll(365, 320 + index),
    ),
  ];
}

async function commits(listener: Listener): Promise<Figure[]> {
  const hotel = await createUsualHotel(listener, []);
  const sql = postgres(demoSettings().DATABASE_URL);
  const ids = await sql`
    select room_rates.id from room_rates join room_types on room_types.id = room_type_id
    join properties on properties.id = property_id where properties.code = ${hotel.code}`;
  const nights = range(365).map(hotel.night);
  const list = (pick: (id: number, night: string) => unknown) =>
    `{${ids.flatMap(({ id }) => nights.map((night) => pick(id, night)))}}`;
  const [rates, dates] = [list((id) => id), list((_, night) => night)];
  const upsert = (price: number) => sql`
    insert into rate_nights (room_rate_id, night, price)
    select *, ${price} from unnest(${rates}::text::int[], ${dates}::text::date[])
    on conflict (room_rate_id, night) do update set price = excluded.price`;

  // In turns, so that both meet the table in the same state.
  const [bare, whole]: [number[], number[]] = [[], []];
  for (const index of range(15)) {
    bare.push(await timed(() => upsert(31_000 + index)));
    whole.push(await timed(() => hotel.priceAll(365, 320 + index)));
  }
  await sql.end();
  return [
    { name: "Floor: a bare SQL upsert of 60 × 365", samples: bare },
    { name: "Commit 60 × 365, with history", samples: whole, target: "2 × the upsert" },
  ];
}

async function tenTimes(listener: Listener): Promise<Figure[]> {
  const hotel = await createUsualHotel(listener, CHANNELS, { rooms: 120 });
  await hotel.untilInSync();
  const figure = { name: "8 channels: 600 × 365", target: "12 × the time of 60 × 365" };
  return [
    await deliveries(listener, hotel, figure, (index) => hotel.priceAll(365, 320 + index), 3),
    ...peakMemory(),
  ];
}

export const run = () =>
  withListener(async (listener) => {
    const figures: Figure[] = [];
    for (const measure of [oneChannel, commits, eightChannels, tenTimes])
      figures.push(...(await measure(listener)));
    const address = `${readDemo().url}/api/health`;
    const health = rested(() => timed(() => fetch(address).then((reply) => reply.text())));
    return [{ name: "Floor: a health request", samples: await sample(SMALL, health) }, ...figures];
  });
