import { z } from "zod";
import { asIssue } from "@/domain/issues";
import type { Message } from "@/domain/message";

/** A setting that gives names their codes on a channel: "Parking=PARK, Late check-out=LATE". */
export function codeListSchema(whenWrong: Message) {
  return z
    .string()
    .trim()
    .regex(/^(?:[^=,]+=\s*[\w-]{1,32}\s*(?:,|$))*$/, asIssue(whenWrong))
    .default("");
}

/** Undefined where the list does not have that name, in any letter case. */
export function codeIn(list: string | undefined, name: string): string | undefined {
  const pairs = (list ?? "").split(",").map((pair) => pair.split("=").map((part) => part.trim()));
  return pairs.find(([listed]) => listed?.toLowerCase() === name.trim().toLowerCase())?.[1];
}
