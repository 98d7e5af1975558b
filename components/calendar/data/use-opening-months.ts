import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { Night } from "@/domain/night";
import { useHasHeard } from "../../property";
import type { Month } from "../model/sheet";
import { useMonthQueries } from "./months";
import { refreshCalendar } from "./refresh";

/**
 * Starts from the months that came with the page, as JSON. They are safe to show only while the stream's
 * first "ready" is still to come: the Back button brings the same page again, however old it is.
 */
export function useOpeningMonths(opening: string | null): void {
  const client = useQueryClient();
  const queries = useMonthQueries();
  const hasHeard = useHasHeard();

  useState(() => {
    const months: [Night, Month][] = opening && !hasHeard() ? JSON.parse(opening) : [];
    for (const [month, data] of months) client.setQueryData(queries.stored(month).queryKey, data);
  });
  // "ready" may also come between rendering the calendar and its listening.
  useEffect(() => {
    if (opening && hasHeard()) void refreshCalendar(client, ["stored"], null);
  }, [client, opening, hasHeard]);
}
