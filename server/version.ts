import { createHash } from "node:crypto";
import { z } from "zod";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

/** The `version` of the record as the caller read it. Without one, a write applies to whatever is there. */
export const versionInput = z.string().max(100).optional();

/** A digest of what a person can edit in a record. It needs no counter that every writer must remember to raise. */
export function versionOf(state: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify([state]))
    .digest("base64url")
    .slice(0, 16);
}

/** Call it under the lock that the write holds, or the record could change between the check and the write. */
export function checkVersion(given: string | undefined, current: string): void {
  if (given === undefined || given === current) return;
  throw new Refusal(msg("request.changedMeanwhile"), "conflict");
}
