import { sql } from "drizzle-orm";
import type { Logger } from "pino";
import type { Night } from "@/domain/night";
import type { Database } from "./db/database";

const SAVE_AFTER_MS = 10_000;
/** Anyone can search, so only this many different stays are described for one day of arrival. All are counted. */
const STAYS_A_DAY = 50;

/** A search of a booking page. It says nothing of who made it. */
export interface CountedSearch {
  propertyId: number;
  checkIn: Night;
  nights: number;
  adults: number;
  children: number;
  found: boolean;
  askedOn: Night;
}

type Batch = (CountedSearch & { times: number })[];

/** Rows are written in the order of their keys, so that two web processes cannot deadlock. */
function saveBatch(db: Database, batch: Batch) {
  const asked = sql`json_to_recordset(${JSON.stringify(batch)}::text::json) as asked(
    "propertyId" int, "checkIn" date, nights int, adults int, children int, found boolean, "askedOn" date, times int)`;
  return db.transaction(async (tx) => {
    await tx.execute(sql`
      insert into search_counts as saved (property_id, check_in, searches, empty)
      select "propertyId", "checkIn", sum(times), coalesce(sum(times) filter (where not found), 0)
      from ${asked} group by 1, 2 order by 1, 2
      on conflict (property_id, check_in) do update
        set searches = saved.searches + excluded.searches, empty = saved.empty + excluded.empty`);
    await tx.execute(sql`
      with stays as (
        select "propertyId" as property_id, "checkIn" as check_in, nights, adults, children,
          sum(times) as searches, max("askedOn") as last_asked_on
        from ${asked} where not found group by 1, 2, 3, 4, 5
      ), placed as (
        select stays.*, known.searches is not null as is_known,
          row_number() over (partition by property_id, check_in order by known.searches is not null, stays.searches desc)
            + (select count(*) from empty_searches e where (e.property_id, e.check_in) = (stays.property_id, stays.check_in)) as place
        from stays left join empty_searches known using (property_id, check_in, nights, adults, children)
      )
      insert into empty_searches as saved (property_id, check_in, nights, adults, children, searches, last_asked_on)
      select property_id, check_in, nights, adults, children, searches, last_asked_on
      from placed where is_known or place <= ${STAYS_A_DAY} order by 1, 2, 3, 4, 5
      on conflict on constraint empty_searches_stay do update
        set searches = saved.searches + excluded.searches, last_asked_on = excluded.last_asked_on`);
  });
}

/** Counts in memory and saves in batches, so that a search waits for no write. A process that ends loses its last batch. */
export function createSearchCounter(db: Database, log: Logger) {
  const counted = new Map<string, Batch[number]>();
  let timer: NodeJS.Timeout | undefined;
  let saved: Promise<unknown> = Promise.resolve();

  /** Settles once all that has been counted so far is saved, or has been logged as lost. */
  async function save(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    const batch = [...counted.values()];
    counted.clear();
    if (batch.length > 0)
      saved = saved
        .then(() => saveBatch(db, batch))
        .catch((err) => log.warn({ err }, "Searches could not be counted"));
    await saved;
  }

  function count(search: CountedSearch): void {
    const key = Object.values(search).join();
    counted.set(key, { ...search, times: (counted.get(key)?.times ?? 0) + 1 });
    timer ??= setTimeout(save, SAVE_AFTER_MS).unref();
  }

  return { count, save };
}
