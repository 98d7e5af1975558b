import type { Limits } from "./pool";

/**
 * A file may be worked on for minutes, so files have threads of their own, and no booking waits for one. The
 * memory is enough for the largest message and the largest import that docs/limits.md allows.
 */
export const THREAD_LIMITS = {
  messages: { seconds: 10, megabytes: 512, idleSeconds: 30 },
  files: { seconds: 300, megabytes: 1024, idleSeconds: 5 },
} satisfies Record<string, Limits>;
