import type { Update } from "@/server/channels/connector";
import type { Setup } from "./setup";

const SHOWN_MESSAGES = 5;
const SHOWN_LENGTH = 20_000;

/** How many messages these updates take, and the start of the first few. */
export function previewMessages({ connector, terms }: Setup, updates: Update[], now: Date) {
  const messages = updates.length ? connector.batch(updates, terms) : [];
  return {
    messageCount: messages.length,
    messages: messages
      .slice(0, SHOWN_MESSAGES)
      .map((message) => connector.encode(message, terms, now).slice(0, SHOWN_LENGTH)),
  };
}
