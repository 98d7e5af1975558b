import { removeCards } from "@/server/channels/cards";
import type { Reading } from "@/server/channels/contract/reservations";
import type { Account } from "@/server/channels/contract/terms";
import { connectors } from "@/server/channels/registry";
import { packXml } from "@/server/channels/xml/pack";
import { tryParseXml } from "@/server/channels/xml/parse";
import { defineTask } from "@/server/threads/task";

/**
 * XML and JSON take time in proportion to their length. Up to this many characters that is a few hundredths of
 * a second at worst, and they are read in place: an ordinary booking never waits for a thread.
 */
export const LONGEST_IN_PLACE = 32 * 1024;

/** Of time, on top of a thread's own limit. */
export const allowanceFor = ({ length }: { length: number }) => ({
  extraSeconds: 3 * Math.floor(length / 2 ** 20),
});

export const registered = (channel: string) => connectors.find(({ id }) => id === channel);

/** What threads do with the text of channels. */
export const readingTasks = {
  removeCards: defineTask("remove-cards", removeCards),
  parseXml: defineTask("parse-xml", (text: string) => packXml(tryParseXml(text))),
  readMessage: defineTask(
    "read-message",
    (channel: string, message: string, account: Account<unknown>): Reading =>
      registered(channel)?.reservations?.read(message, account) ?? { revisions: [], faults: [] },
  ),
  openRequest: defineTask(
    "open-request",
    (channel: string, body: Uint8Array, headers: [string, string][]): string =>
      registered(channel)?.inbound?.open({ body, headers: new Headers(headers) }).message ?? "",
  ),
};
