import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

const BURST_SECONDS = 10;

/** A token bucket for each caller, in this process's memory. */
export function createPacer(perSecond: number, clock = () => performance.now()): (who: string) => void {
  /** When each caller's bucket will be full again. */
  const fullAt = new Map<string, number>();
  let sweptAt = clock();
  return (who) => {
    const now = clock();
    if (now - sweptAt > BURST_SECONDS * 1000) {
      sweptAt = now;
      for (const [other, time] of fullAt) if (time <= now) fullAt.delete(other);
    }
    const next = Math.max(fullAt.get(who) ?? now, now) + 1000 / perSecond;
    if (next - now > BURST_SECONDS * 1000)
      throw new Refusal(msg("request.tooMany", { perSecond }), "too-many");
    fullAt.set(who, next);
  };
}
