import type { Limits } from "./pool";

/** A file may be worked on for minutes, so files have threads of their own, and no booking waits for one. */
export const THREAD_LIMITS = {
  messages: { seconds: 10, megabytes: 320, idleSeconds: 300 },
  files: { seconds: 300, megabytes: 1024, idleSeconds: 5 },
} satisfies Record<string, Limits>;
