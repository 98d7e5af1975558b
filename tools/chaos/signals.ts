/** How far the campaign's clock is ahead of the real one when a process starts. Skips follow as messages. */
export const OFFSET_VARIABLE = "CHAOS_CLOCK_OFFSET_MS";
/** Names the process that made a request to a channel. */
export const SENDER_HEADER = "x-chaos-sender";
