import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useHasHeard } from "../../property";
import { Month, type PackedMonth } from "../model/month";
import { useMonthQueries } from "./months";
import { refreshCalendar } from "./refresh";

/**
 * Starts from the months that came with the page. They are safe to show only while the stream's
 * first "ready" is still to come: the Back button brings the same page again, however old it is.
 */
export function useOpeningMonths(opening: PackedMonth[] | null): void {
  const client = useQueryClient();
  const queries = useMonthQueries();
  const hasHeard = useHasHeard();

  useState(() => {
    for (const month of opening && !hasHeard() ? opening : [])
      client.setQueryData(queries.stored(month.from).queryKey, Month.read(month));
  });
  // "ready" may also come between rendering the calendar and its listening.
  useEffect(() => {
    if (opening && hasHeard()) void refreshCalendar(client, ["packed"], null);
  }, [client, opening, hasHeard]);
}
