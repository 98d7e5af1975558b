import type { Host } from "@/server/channels/contract/inbound";
import { textReader } from "@/server/connections/reading/text-reader";
import { loadSetup } from "@/server/projection/load-setup";
import { applyMessage, storeWithoutCards } from "@/server/reservations/ingest/apply-message";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { promptPoll } from "@/server/store/mark-dirty";
import { closedNights } from "./closed-nights";
import { openSales } from "./sales";
import { takeNotices } from "./take-notices";
import { storePush } from "./waiting-pushes";

/** `erased` collects the bookings whose guest was erased, and who must not stay in the log. */
export async function openHost(
  runtime: Runtime,
  connection: Connection,
  erased: string[],
): Promise<Host<unknown>> {
  const { db, now } = runtime;
  const catalog = await loadCatalog(db, connection.propertyId);
  const setup = await loadSetup(runtime, db, connection, catalog);
  return {
    ...openSales(runtime, setup, erased),
    terms: setup.terms,
    now,
    async receive(message) {
      const text = await textReader(runtime, connection).removeCards(message);
      const applied = await applyMessage(runtime, await storeWithoutCards(db, connection.id, text, now()));
      erased.push(...applied.erased);
      const { reservations, fault, wrongHotel } = applied;
      if (fault) return { kind: wrongHotel ? "unknown-hotel" : "unreadable", reason: fault };
      return { kind: "accepted", reservations };
    },
    takeCalendar: (nights, unreadable) => storePush(runtime, connection, nights, unreadable),
    takeNotices: (notices) => takeNotices(runtime, connection, notices),
    closedNights: (channelRoom) => closedNights(db, setup, channelRoom),
    prompt: () => promptPoll(db, connection.id, setup.connector.reservations?.poll?.minGapMs ?? 0, now()),
  };
}
