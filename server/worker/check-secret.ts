import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";

/** Tells the operator at once, since otherwise a wrong secret shows only when a channel is next called. */
export async function warnOfWrongSecret({ db, cipher, log }: Runtime): Promise<void> {
  const all = await db.select({ credentials: connections.credentials }).from(connections);
  const unreadable = all.filter(({ credentials }) => cipher.decrypt(credentials) === null).length;
  if (unreadable > 0) log.error(inEnglish(msg("operator.wrongSecret", { unreadable })));
}
