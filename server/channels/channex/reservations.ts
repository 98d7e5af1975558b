import { type Message, msg } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { describeWords } from "@/domain/render-message";
import { ChannelFailure, unlessRefused } from "../channel-failure";
import type { ReservationSource } from "../contract/reservations";
import { Json, valuesOf } from "../json";
import type { ChannexLink, Credentials, Settings } from "./account";
import { call, idOf, listAll } from "./call";
import { messages } from "./messages";
import { read } from "./read-reservation";
import { reports } from "./reports";

/** The feed offers a revision for 30 minutes. The rest is a margin for clocks that differ. */
const FEED_KEEPS_MS = 20 * 60_000;
const OVERLAP_MS = 10 * 60_000;
const OLDEST_FIRST = { "order[inserted_at]": "asc" };

/** What may have left the feed unseen, while Roomwire was stopped or could not reach Channex. */
async function listMissed(
  link: ChannexLink,
  storedUntil: Date | null,
): Promise<{ missed: Json[]; incomplete?: Message }> {
  if (!storedUntil || link.now().getTime() - storedUntil.getTime() < FEED_KEEPS_MS) return { missed: [] };
  const since = new Date(storedUntil.getTime() - OVERLAP_MS).toISOString().slice(0, 19);
  const filters = { "filter[inserted_at][gte]": since, ...OLDEST_FIRST };
  try {
    return { missed: await listAll(link, "Missed reservations", "booking_revisions", filters) };
  } catch (error) {
    // A refusal may last, and the bookings in the feed must not wait for it to end.
    if (!(error instanceof ChannelFailure && error.kind === "refused")) throw error;
    const incomplete = msg("channex.missedRefused", { since: since.replace("T", " "), words: error.said });
    return { missed: [], incomplete };
  }
}

export const reservations: ReservationSource<Credentials, Settings> = {
  read,
  messages,
  reports,
  poll: {
    everyMs: 20_000,
    minGapMs: 1000,
    async fetch(link, _, storedUntil) {
      // The feed comes first, so that a revision that leaves it meanwhile is in the other list.
      const feed = await listAll(link, "Reservations", "booking_revisions/feed", OLDEST_FIRST);
      const inFeed = new Set(feed.map(idOf));
      const { missed, incomplete } = await listMissed(link, storedUntil);
      const left = valuesOf(missed.filter((item) => !inFeed.has(idOf(item))));
      return JSON.stringify({
        data: valuesOf(feed),
        ...(left.length > 0 && { missed: left }),
        ...(incomplete && describeWords("incomplete", incomplete)),
      });
    },
    // One that could not be read is acknowledged too: it is stored, shown as a problem, and can be replayed.
    async acknowledge(message, _, link) {
      const root = Json.parse(message);
      for (const id of [...root.list("data"), ...root.list("missed")].flatMap((item) => idOf(item) ?? []))
        await unlessRefused(
          call(link, "Acknowledgement", `booking_revisions/${encodeURIComponent(id)}/ack`, "{}"),
        );
    },
  },
  // Channex's certification allows the list of bookings for a first load, and for nothing else.
  listsOnce: true,
  async list(link) {
    const staying = { "filter[departure_date][gte]": todayIn(link.timezone, link.now()), ...OLDEST_FIRST };
    const listed = await listAll(link, "Reservations held", "bookings", staying);
    return JSON.stringify({
      data: valuesOf(listed.filter((item) => item.text("attributes.status") !== "cancelled")),
    });
  },
};
