import { useEffect, useState } from "react";

function lineageOf(element: Element | null): HTMLElement[] {
  return element instanceof HTMLElement && element !== document.body
    ? [element, ...lineageOf(element.parentElement)]
    : [];
}

function focusNearest(lineage: HTMLElement[]) {
  for (const element of lineage.filter(({ isConnected }) => isConnected)) {
    if (element.tabIndex < 0) element.tabIndex = -1;
    element.focus({ preventScroll: true });
    if (element === document.activeElement) return;
  }
}

/**
 * For a dialog: when the focused control is removed, gives the focus to what held it. A browser
 * drops it, which shows no mark and lets Tab out of the dialog.
 */
export function useKeptFocus(): void {
  const [opener] = useState(() => lineageOf(document.activeElement));

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    let focused = lineageOf(document.activeElement);
    const follow = () => {
      focused = lineageOf(document.activeElement);
    };
    function mend() {
      if (document.activeElement !== document.body || focused[0]?.isConnected) return;
      focusNearest([...focused, ...opener, ...lineageOf(document.querySelector("main"))]);
    }
    // A frame later, so that whoever has a better place for the focus goes first.
    const observer = new MutationObserver(() => requestAnimationFrame(mend));
    observer.observe(document.body, { childList: true, subtree: true });
    document.addEventListener("focusin", follow, { signal });

    function stop() {
      observer.disconnect();
      listening.abort();
    }
    // What was agreed to, such as removing the opener's row, happens after the dialog has closed.
    return () => {
      for (const type of ["keydown", "pointerdown"])
        document.addEventListener(type, stop, { signal, capture: true });
    };
  }, [opener]);
}
