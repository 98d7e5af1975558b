import { useState } from "react";
import { newWriteKey } from "./write-link";

/**
 * Mutation options for a dialog that makes one new record. All its attempts share a key, so that it
 * makes one even if something is retyped after a lost reply.
 */
export function useOneWrite() {
  const [key] = useState(newWriteKey);
  return { trpc: { context: { key } } };
}
