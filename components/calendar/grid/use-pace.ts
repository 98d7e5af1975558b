import { useLayoutEffect, useReducer, useRef } from "react";
import type { Layout } from "../model/layout";
import { CELLS_PER_FRAME, type Drawn, pace, type Wanted } from "./pace";

/** Spreads the cells that a jump brings into view, or that a month fills, over a few frames. A new layout is drawn whole. */
export function usePace(layout: Layout, wanted: Wanted) {
  const [frame, nextFrame] = useReducer((count: number) => count + 1, 0);
  const last = useRef({ layout: null as Layout | null, drawn: new Map() as Drawn, frame, spent: 0 });

  const isNew = last.current.layout !== layout;
  const budget = isNew ? Number.POSITIVE_INFINITY : CELLS_PER_FRAME - last.current.spent;
  const paced = pace(last.current.drawn, wanted, budget, isNew || frame !== last.current.frame);

  useLayoutEffect(() => {
    if (wanted.columns.length === 0) return;
    last.current = { layout, drawn: paced.drawn, frame, spent: last.current.spent + paced.spent };
    if (last.current.spent === 0 && !paced.isBehind) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const request = requestAnimationFrame(() => {
      last.current.spent = 0;
      // After the frame and any key that came meanwhile, which may make these rows needless.
      if (paced.isBehind) timer = setTimeout(nextFrame, 1);
    });
    return () => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
    };
  });
  return paced;
}
