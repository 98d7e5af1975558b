// Lets a use case run in a thread as it would outside one. The thread has no connections: its statements run
// on the lender's pool or transaction, so a write still commits together with its idempotency key.
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { is } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import type { Database } from "./database";
import { queueForLocks } from "./lock-queues";

type Values = postgres.ParameterOrJSON<never>[];
type Step =
  | { kind: "query"; text: string; values: Values; prepare: boolean; asArrays: boolean }
  | { kind: "begin" | "commit" | "rollback" };
/** `within` is the id of the request that began the transaction, or `LENT`. */
type Request = Step & { id: number; within: number };
/** Copying an error keeps only its text, so `fields` carries the codes of one that PostgreSQL gave. */
type Reply = { id: number; now: Date } & ({ result: unknown } | { error: unknown; fields: object | null });

const LENT = 0;

/** What a thread needs to borrow the database. */
export interface Loan {
  port: MessagePort;
  isTransaction: boolean;
  now: Date;
}

interface OpenTransaction {
  tx: Database;
  end(commits: boolean): Promise<void>;
}

class RolledBack extends Error {}

function begin(db: Database): Promise<OpenTransaction> {
  return new Promise((opened, failed) => {
    const ended: Promise<void> = db
      .transaction(
        (tx) =>
          new Promise<void>((commit, rollBack) => {
            const end = (commits: boolean) => {
              if (commits) commit();
              else rollBack(new RolledBack());
              return ended;
            };
            opened({ tx, end });
          }),
      )
      .catch((error) => {
        if (!(error instanceof RolledBack)) throw error;
      });
    ended.catch(failed);
  });
}

/** The lender's side. Each reply also tells the time, since the clock cannot be handed to a thread. */
export function lendDatabase(db: Database, now: () => Date) {
  const { port1: port, port2 } = new MessageChannel();
  const open = new Map<number, OpenTransaction>();
  const underWay = new Set<Promise<void>>();

  async function perform(request: Request): Promise<unknown> {
    const transaction = open.get(request.within);
    const target = request.within === LENT ? db : transaction?.tx;
    if (!target) throw new Error("The transaction has ended.");
    if (request.kind === "begin") return void open.set(request.id, await begin(target));
    if (request.kind !== "query") {
      open.delete(request.within);
      return transaction?.end(request.kind === "commit");
    }
    const client: Sql = Reflect.get(target._.session, "client");
    const query = client.unsafe(request.text, request.values, { prepare: request.prepare });
    const rows = await (request.asArrays ? query.values() : query);
    return Object.assign([...rows], { count: rows.count });
  }

  port.on("message", (request: Request) => {
    const answered: Promise<void> = perform(request)
      .then(
        (result) => ({ result }),
        (error) => ({ error, fields: "severity" in error ? { ...error, message: error.message } : null }),
      )
      .then((outcome) => port.postMessage({ id: request.id, now: now(), ...outcome } satisfies Reply))
      .finally(() => underWay.delete(answered));
    underWay.add(answered);
  });

  return {
    loan: { port: port2, isTransaction: is(db, PgTransaction), now: now() } satisfies Loan,
    isBusy: () => underWay.size > 0,
    /** Rolls back whatever a thread that was stopped has left open. */
    async takeBack(): Promise<void> {
      port.removeAllListeners("message").close();
      await Promise.allSettled(underWay);
      for (const { end } of [...open.values()].reverse()) await end(false).catch(() => {});
    },
  };
}

/** The thread's side. It stands in for as much of the driver as Drizzle uses. */
export async function withBorrowedDatabase<T>(
  { port, isTransaction, now }: Loan,
  work: (db: Database, now: () => Date) => Promise<T>,
): Promise<T> {
  const waiting = new Map<number, (reply: Reply) => void>();
  let [lastId, time] = [LENT, now];
  port.on("message", (reply: Reply) => waiting.get(reply.id)?.(reply));

  async function ask(within: number, step: Step, id = ++lastId): Promise<unknown> {
    port.postMessage({ ...step, id, within } satisfies Request);
    const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    time = reply.now;
    if ("result" in reply) return reply.result;
    const { error, fields } = reply;
    throw fields ? Reflect.construct(postgres.PostgresError, [fields]) : error;
  }

  function clientOf(within: number): object {
    async function transact(inner: (client: object) => Promise<unknown>) {
      const id = ++lastId;
      await ask(within, { kind: "begin" }, id);
      const result = await inner(clientOf(id)).catch(async (error) => {
        await ask(id, { kind: "rollback" });
        throw error;
      });
      await ask(id, { kind: "commit" });
      return result;
    }
    function unsafe(text: string, values: Values, { prepare = false } = {}) {
      const step = { kind: "query" as const, text, values, prepare, asArrays: false };
      // Sent a moment later, as by the driver, so that `values()` can still change it.
      const rows = Promise.resolve().then(() => ask(within, step));
      const asArrays = () => {
        step.asArrays = true;
        return rows;
      };
      return Object.assign(rows, { values: asArrays });
    }
    return { unsafe, begin: transact, savepoint: transact, options: { parsers: {}, serializers: {} } };
  }

  const db = drizzle({ client: clientOf(LENT) as Sql, casing: "snake_case" });
  queueForLocks(db);
  const clock = () => new Date(time);
  // Use cases tell a transaction from the pool by its class.
  return isTransaction ? db.transaction((tx) => work(tx, clock)) : work(db, clock);
}
