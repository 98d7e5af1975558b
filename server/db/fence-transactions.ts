import { setTimeout as sleep } from "node:timers/promises";
import type { Sql, TransactionSql } from "postgres";

type Work = (tx: TransactionSql) => unknown;

/**
 * The driver lets a transaction go on using a connection that has closed (porsager/postgres#1155 and
 * #1208). Its next statement then ends the process, or runs on the reopened connection, outside the
 * transaction. This keeps its statements, its commit and its rollback from reaching the driver.
 */
export function fenceTransactions(client: Sql): void {
  const begin = client.begin as (options: string, work: Work) => Promise<unknown>;
  Object.assign(client, {
    begin(...args: [Work] | [string, Work]) {
      const [options, work] = args.length === 1 ? ["", ...args] : args;
      let over = false;
      const fence = (inner: Work) => async (tx: TransactionSql) => {
        const { unsafe, savepoint } = tx;
        const open = () => {
          if (over) throw new Error("The transaction has ended, or has lost its connection.");
          return { unsafe, savepoint };
        };
        Object.assign(tx, {
          unsafe: (...query: Parameters<typeof unsafe>) => open().unsafe(...query),
          savepoint: (nested: Work) => open().savepoint(fence(nested)),
        });
        try {
          return await inner(tx);
        } catch (error) {
          // A statement fails just before its connection is known to have closed.
          await sleep(0);
          throw error;
        } finally {
          // The caller has had its error, and the driver would answer ours with a commit or a rollback.
          if (over) await new Promise(() => {});
        }
      };
      return begin(options, fence(work)).finally(() => {
        over = true;
      });
    },
  });
}
