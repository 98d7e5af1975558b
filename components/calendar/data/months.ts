import { queryOptions } from "@tanstack/react-query";
import { useMemo } from "react";
import { Draft, type RowChange } from "@/domain/draft";
import { lastOfMonth, monthOf, type Night, type NightRange, overlap, splitByMonth } from "@/domain/night";
import { useProperty } from "../../property";
import { useTRPC, useTRPCClient } from "../../trpc";
import { type Month, writeChange } from "../model/sheet";
import { patchMonth } from "./patch-month";
import { readStale } from "./refresh";

/** The first nights of the months that the ranges touch. The calendar loads month by month. */
export function monthsOf(...ranges: NightRange[]): Night[] {
  return [...new Set(ranges.flatMap(splitByMonth).map(({ from }) => monthOf(from)))].sort();
}

// After a change to a whole year, each month that arrives would otherwise have all the others redone.
const overlaid = new WeakMap<Month, { overlays: RowChange[][]; shown: Month }>();

export function withOverlays(data: Month, month: Night, overlays: RowChange[][]): Month {
  if (overlays.length === 0) return data;
  const known = overlaid.get(data);
  if (known?.overlays === overlays) return known.shown;
  const draft = new Draft(data);
  for (const rows of overlays) writeChange(draft, rows, month);
  const shown = { ...draft.after, notes: data.notes };
  overlaid.set(data, { overlays, shown });
  return shown;
}

// The calendar hears events itself, and reads again only the months that they touch.
const FOLLOWED = { staleTime: Number.POSITIVE_INFINITY, meta: { live: false } };
// One answer per request, uncompared, keeps each task short.
const KEPT = { ...FOLLOWED, structuralSharing: false };
const ALONE = { context: { alone: true } };

export function useMonthQueries() {
  const trpc = useTRPC();
  const { calendar } = useTRPCClient();
  const { code: property } = useProperty();
  return useMemo(() => {
    const input = (month: Night) => ({ property, from: month, to: lastOfMonth(month) });
    async function read(month: Night, known: Month | undefined, stale: NightRange | null): Promise<Month> {
      const nights = (known && stale && overlap(stale, input(month))) ?? input(month);
      const fresh = await calendar.stored.query({ property, ...nights }, ALONE);
      return known ? patchMonth(known, fresh, nights) : fresh;
    }
    return {
      stored(month: Night) {
        const queryKey = trpc.calendar.stored.queryKey(input(month));
        return queryOptions({
          ...KEPT,
          queryKey,
          queryFn: (context) =>
            readStale(context, (stale) => read(month, context.client.getQueryData(queryKey), stale)),
        });
      },
      status: (month: Night) => trpc.calendar.syncStatus.queryOptions(input(month), FOLLOWED),
      view: (month: Night, connection: string) =>
        trpc.calendar.viewAs.queryOptions({ ...input(month), connection }, { ...KEPT, trpc: ALONE }),
    };
  }, [trpc, calendar, property]);
}
