import debounce from "es-toolkit/compat/debounce";

const LULL_MS = 150;
const LONGEST_WAIT_MS = 1000;

/** Reads once for a burst of news, such as a run of edits, and once a second while the burst lasts. */
export function afterLull(read: () => void) {
  return debounce(read, LULL_MS, { maxWait: LONGEST_WAIT_MS });
}
