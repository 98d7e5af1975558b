import { useSyncExternalStore } from "react";

/** In pixels. Every row and every night is the same size, so nothing is ever measured. */
export interface Metrics {
  label: number;
  night: number;
  row: number;
  narrow: boolean;
}

const DESK: Metrics = { label: 264, night: 66, row: 28, narrow: false };
const TABLET: Metrics = { ...DESK, row: 40 };
const PHONE: Metrics = { label: 110, night: 56, row: 44, narrow: true };

export const HEADER_ROWS = { dates: 42, notes: 24, occupancy: 26 };
export const HEADER_HEIGHT = HEADER_ROWS.dates + HEADER_ROWS.notes + HEADER_ROWS.occupancy;

let screens: { narrow: MediaQueryList; touch: MediaQueryList } | undefined;

function screen() {
  screens ??= { narrow: matchMedia("(width < 48rem)"), touch: matchMedia("(pointer: coarse)") };
  return screens;
}

function subscribe(notify: () => void) {
  const queries = Object.values(screen());
  for (const query of queries) query.addEventListener("change", notify);
  return () => {
    for (const query of queries) query.removeEventListener("change", notify);
  };
}

export function useMetrics(): Metrics {
  return useSyncExternalStore(subscribe, () => {
    const { narrow, touch } = screen();
    if (narrow.matches) return PHONE;
    return touch.matches ? TABLET : DESK;
  });
}
