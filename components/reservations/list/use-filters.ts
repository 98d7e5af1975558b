import { useSearchParams } from "next/navigation";
import { useEffect, useMemo, useRef, useState } from "react";
import {
  type ReservationFilters,
  reservationFilters,
  spellOutStayOn,
} from "@/domain/reservations/reservation-filters";

/** Leaves out what is blank or not yet whole, such as a date that is being typed. */
export function readFilters(entries: Iterable<[string, unknown]>): ReservationFilters {
  const valid = [...entries].filter(
    ([name, value]) => value && reservationFilters.safeParse({ [name]: value }).success,
  );
  return spellOutStayOn(reservationFilters.parse(Object.fromEntries(valid)));
}

export function queryOf(filters: ReservationFilters): string {
  return String(
    new URLSearchParams(Object.entries(filters).flatMap(([name, value]) => (value ? [[name, value]] : []))),
  );
}

/** The filters live in the address. `generation` rises when something other than `set` has changed them. */
export function useFilters() {
  const query = String(useSearchParams());
  const written = useRef(query);
  const [generation, setGeneration] = useState(0);
  useEffect(() => {
    if (query === written.current) return;
    written.current = query;
    setGeneration((last) => last + 1);
  }, [query]);

  const show = (next: string) => history.replaceState(null, "", next ? `?${next}` : location.pathname);
  return {
    filters: useMemo(() => readFilters(new URLSearchParams(query)), [query]),
    generation,
    set(filters: ReservationFilters) {
      written.current = queryOf(filters);
      show(written.current);
    },
    replace: (filters: ReservationFilters) => show(queryOf(filters)),
  };
}
