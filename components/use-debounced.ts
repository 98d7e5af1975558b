import debounce from "es-toolkit/compat/debounce";
import { useEffect, useState } from "react";

const call = (act: () => void) => act();

/** Does the last thing asked of it once `delayMs` pass with nothing more, unless the component has gone. */
export function useDebounced(delayMs: number) {
  const [debounced] = useState(() => debounce(call, delayMs));
  useEffect(() => debounced.cancel, [debounced]);
  return debounced;
}
