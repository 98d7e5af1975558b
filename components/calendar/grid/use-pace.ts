import { useLayoutEffect, useReducer, useRef } from "react";
import type { Layout } from "../model/layout";
import type { Selection } from "../model/selection";
import { BUDGET, type Drawn, nextBudget, pace, type Wanted } from "./pace";

/** Of the budget, in the frame that answers a key or a click. */
const ANSWERING_SHARE = 1 / 3;

/** Spreads the cells that a jump brings into view, or that a month fills, over a few frames. A new layout is drawn whole. */
export function usePace(layout: Layout, selection: Selection, wanted: Wanted) {
  const [turn, nextTurn] = useReducer((count: number) => count + 1, 0);
  const last = useRef({ layout: null as Layout | null, drawn: new Map() as Drawn, turn });
  /** What the coming frame has cost so far, and the selection that the one before it showed. */
  const frame = useRef({ spent: 0, after: selection });
  const budget = useRef(BUDGET.first);

  const began = performance.now();
  const isNew = last.current.layout !== layout;
  const isOwnTurn = turn !== last.current.turn;
  const share = selection === frame.current.after ? 1 : ANSWERING_SHARE;
  const left = isNew ? Number.POSITIVE_INFINITY : budget.current * share - frame.current.spent;
  const paced = pace(last.current.drawn, wanted, left, isNew || isOwnTurn);

  useLayoutEffect(() => {
    if (wanted.columns.length === 0) return;
    last.current = { layout, drawn: paced.drawn, turn };
    frame.current.spent += paced.spent;
    if (isOwnTurn && paced.spentOnGaps >= BUDGET.least) {
      // Lays the cells out now rather than in the frame, so that it is timed too.
      document.body.getBoundingClientRect();
      budget.current = nextBudget(budget.current, paced.spentOnGaps, performance.now() - began);
    }

    let timer: ReturnType<typeof setTimeout> | undefined;
    const request = requestAnimationFrame(() => {
      frame.current = { spent: 0, after: selection };
      // After the frame and any key that came meanwhile, which may make these rows needless.
      if (paced.isBehind) timer = setTimeout(nextTurn, 1);
    });
    return () => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
    };
  });
  return paced;
}
