import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Tally } from "./tally";

const PATIENCE_MS = 120_000;

/** Roomwire answered 409: the request was sound, but something has changed since it was made. */
export class Conflict extends Error {}

export type RestClient = ReturnType<typeof restClient>;

/** Calls one property's routes as a careful client does: again under the same key, until it has an answer. */
export function restClient(base: string, apiKey: string, tally: Tally) {
  async function call<T>(
    method: string,
    path: string,
    answer: z.ZodType<T>,
    input?: object,
    key = randomUUID(),
  ): Promise<T> {
    const headers = { authorization: `Bearer ${apiKey}`, ...(input && { "idempotency-key": key }) };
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
        throw new (reply.response.status === 409 ? Conflict : Error)(
          `${method} ${path} ${body ?? ""} was refused: ${reply.text}`,
        );
      await sleep(200);
    }
    throw new Error(`${method} ${path} got no answer in ${PATIENCE_MS / 1000} seconds.`);
  }

  return {
    call,
    /** Sends a write twice at once under one key, as a double click does. Both must get the same answer. */
    async callTwice<T>(method: string, path: string, answer: z.ZodType<T>, input: object): Promise<T> {
      const key = randomUUID();
      const send = () => call(method, path, answer, input, key);
      const [first, second] = await Promise.all([send(), send()]);
      tally.expect("writes sent twice, answered alike", `${method} ${path}`, second, first);
      return first;
    },
    /** Every page of a list. */
    async list<T>(path: string, item: z.ZodType<T>, filter = {}): Promise<T[]> {
      const page = z.object({ items: z.array(item), nextCursor: z.string().nullable() });
      const items: T[] = [];
      for (let cursor: string | null = ""; cursor !== null; ) {
        const query: URLSearchParams = new URLSearchParams({
          ...filter,
          limit: "500",
          ...(cursor && { cursor }),
        });
        const next = await call("GET", `${path}?${query}`, page);
        items.push(...next.items);
        cursor = next.nextCursor;
      }
      return items;
    },
  };
}
