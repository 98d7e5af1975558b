import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Tally } from "./tally";

const PATIENCE_MS = 120_000;

/** Calls one property's routes as a careful client does: again under the same key, until it has an answer. */
export function restClient(base: string, apiKey: string, tally: Tally) {
  async function call<T>(method: string, path: string, answer: z.ZodType<T>, input?: object): Promise<T> {
    const headers = { authorization: `Bearer ${apiKey}`, ...(input && { "idempotency-key": randomUUID() }) };
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const body = JSON.stringify(input);
    while (!signal.aborted) {
      const reply = await fetch(base + path, { method, headers, body, signal })
        .then(async (response) => ({ response, text: await response.text() }))
        .catch(() => null);
      if (reply?.response.headers.has("idempotent-replayed"))
        tally.traffic.add("writes that were repeated after they had committed");
      if (reply?.response.ok) return answer.parse(JSON.parse(reply.text));
      if (reply && reply.response.status < 500)
        throw new Error(`${method} ${path} ${body ?? ""} was refused: ${reply.text}`);
      await sleep(200);
    }
    throw new Error(`${method} ${path} got no answer in ${PATIENCE_MS / 1000} seconds.`);
  }

  return {
    call,
    /** Every page of a list. */
    async list<T>(path: string, item: z.ZodType<T>): Promise<T[]> {
      const page = z.object({ items: z.array(item), nextCursor: z.string().nullable() });
      const items: T[] = [];
      for (let cursor: string | null = ""; cursor !== null; ) {
        const query: string = cursor ? `&cursor=${cursor}` : "";
        const next = await call("GET", `${path}?limit=500${query}`, page);
        items.push(...next.items);
        cursor = next.nextCursor;
      }
      return items;
    },
  };
}
