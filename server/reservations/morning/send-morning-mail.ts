import { isNotNull } from "drizzle-orm";
import { todayIn } from "@/domain/night";
import { timeOfDayIn } from "@/domain/wall-clock";
import { inSnapshot } from "@/server/db/database";
import { mailChoices } from "@/server/db/schema/mail";
import { deliverMail } from "@/server/deliver-mail";
import { choiceOf } from "@/server/mail/mail-choices";
import { recordFailure, recordSuccess, sayTo, selectReaders } from "@/server/mail/readers";
import type { Runtime } from "@/server/runtime";
import { loadCatalog } from "@/server/store/load-catalog";
import { readerOf } from "../search/describe-reservations";
import { writeMorningMail } from "./write-morning-mail";

/**
 * Sends the day's mail to each person whose time has come at their hotel, and who has not had it yet.
 * One worker at a time may run it. A day is marked only once its mail has gone, so a worker that dies
 * leaves the mail to the next. If it had just gone, the repeat has the same Message-ID, by which a mailbox
 * can drop it.
 */
export async function sendMorningMail(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const { db, mail, now } = runtime;
  if (!mail) return;

  for (const { choice, user, property, role } of await selectReaders(
    runtime,
    isNotNull(mailChoices.morningAt),
  )) {
    if (signal?.aborted) return;
    const moment = now();
    const today = todayIn(property.timezone, moment);
    if ((choice.morningDoneOn ?? "") >= today) continue;
    if (timeOfDayIn(property.timezone, moment) < (choice.morningAt ?? "")) continue;

    try {
      const message = await inSnapshot(db, async (tx) =>
        writeMorningMail(
          runtime.url,
          sayTo(user, choice),
          await readerOf(tx, await loadCatalog(tx, property.id), role),
          moment,
        ),
      );
      const messageId = `<morning.${today}.${property.id}.${user.id}@${new URL(runtime.url).hostname}>`;
      await deliverMail(mail, { to: { name: user.name, address: user.email }, messageId, ...message });
    } catch (err) {
      await recordFailure(runtime, choice, err);
      continue;
    }
    await db.update(mailChoices).set({ morningDoneOn: today }).where(choiceOf(choice));
    await recordSuccess(runtime, choice);
  }
}
