import { useState } from "react";

/** `value` as it was when `round` last changed. */
export function useHeld<T>(value: T, round: number): T {
  const [held, setHeld] = useState({ value, round });
  if (held.round === round) return held.value;
  setHeld({ value, round });
  return value;
}
