import { useCallback, useEffect, useRef, useState } from "react";
import { MAX_NIGHTS_AHEAD } from "@/domain/edits/plan-change";
import { addDays, earlier, lastOfMonth, later, monthOf, type Night, type NightRange } from "@/domain/night";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useDebounced } from "../use-debounced";
import { followLink, type View, writeView } from "./model/view";

/** How far one can scroll before tonight, or before a date that one jumped to. */
const NIGHTS_BEFORE = 31;
/** Enough to put any night first on a wide screen. */
const NIGHTS_AFTER = 62;
/** Loaded on either side of the screen, ready for scrolling and for judging long stays. */
const NIGHTS_LOADED_AROUND = 14;
const ADDRESS_DELAY_MS = 250;

function loadedAround({ from, to }: NightRange) {
  return {
    month: monthOf(from),
    from: monthOf(addDays(from, -NIGHTS_LOADED_AROUND)),
    to: lastOfMonth(addDays(to, NIGHTS_LOADED_AROUND)),
  };
}

/** Which rows and nights the calendar shows, kept in the address. */
export function useView(query: string, onQuery: (query: string) => void) {
  const say = useSay();
  const { catalog, today } = useProperty();
  const { horizon } = catalog.property;
  const reachable = useCallback(
    (night: Night) =>
      earlier(later(night, addDays(today, -MAX_NIGHTS_AHEAD)), addDays(today, MAX_NIGHTS_AHEAD)),
    [today],
  );

  const [opened] = useState(() => {
    const { view, cell } = followLink(new URLSearchParams(query), catalog, today, say);
    const night = reachable(cell?.night ?? view.from ?? today);
    // A linked cell comes with a few nights before it, to compare with.
    const first = cell && night !== today ? addDays(night, -2) : night;
    return { view, cell: { row: cell?.row ?? "", night }, linked: cell !== null, first };
  });
  const [view, setView] = useState<View>(opened.view);
  const [start, setStart] = useState({ night: opened.first });
  const [visited, setVisited] = useState({ from: earlier(today, opened.first), to: opened.first });
  const [loaded, setLoaded] = useState(() =>
    loadedAround({ from: opened.first, to: addDays(opened.first, 7) }),
  );
  const [first, setFirst] = useState(opened.first);
  const screen = useRef<NightRange>({ from: opened.first, to: opened.first });
  const atRest = useDebounced(ADDRESS_DELAY_MS);

  useEffect(() => {
    // A link stays in the address until the user moves on from it.
    if (opened.linked && view === opened.view && first === opened.first) return;
    onQuery(writeView({ ...view, from: first === today ? null : first }));
  }, [view, first, today, opened, onQuery]);

  const onScreen = useCallback(
    (range: NightRange) => {
      screen.current = range;
      const next = loadedAround(range);
      setLoaded((last) =>
        last.month === next.month && last.from === next.from && last.to === next.to ? last : next,
      );
      atRest(() => setFirst(range.from));
    },
    [atRest],
  );

  /** Puts a night first on screen, and returns the nearest that the calendar has. */
  const goTo = useCallback(
    (wanted: Night) => {
      const night = reachable(wanted);
      setVisited(({ from, to }) => ({ from: earlier(from, night), to: later(to, night) }));
      setStart({ night });
      return night;
    },
    [reachable],
  );

  const last = later(addDays(today, horizon - 1), addDays(visited.to, NIGHTS_AFTER));
  const nights = { from: addDays(visited.from, -NIGHTS_BEFORE), to: reachable(last) };
  return { view, setView, opened, start, nights, loaded, screen, onScreen, goTo };
}
