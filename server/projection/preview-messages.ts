import type { Update } from "@/server/channels/contract/values";
import { type Setup, takesCalendar } from "./setup";

const SHOWN_MESSAGES = 5;
const SHOWN_LENGTH = 20_000;

/** How many messages these updates take, and the start of the first few. */
export function previewMessages(setup: Setup, updates: Update[], now: Date) {
  if (!takesCalendar(setup) || updates.length === 0) return { messageCount: 0, messages: [] };
  const { connector, terms } = setup;
  const messages = connector.calendar.batch(updates, terms);
  return {
    messageCount: messages.length,
    messages: messages
      .slice(0, SHOWN_MESSAGES)
      .map((message) => connector.calendar.encode(message, terms, now).slice(0, SHOWN_LENGTH)),
  };
}
