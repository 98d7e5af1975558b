import { randomInt } from "node:crypto";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Database } from "@/server/db/database";
import { selectByReferences } from "@/server/store/reservations/reservation-rows";

/** No letter or digit that could be taken for another on the telephone or on paper. */
const REFERENCE_LETTERS = "23456789ACDEFHJKLMNPRTWXY";

/** The given reference if no booking has it, or without one a new one. The caller holds the property's lock. */
export async function claimReference(tx: Database, propertyId: number, given?: string): Promise<string> {
  const letters = Array.from({ length: 6 }, () => REFERENCE_LETTERS[randomInt(REFERENCE_LETTERS.length)]);
  const reference = given ?? `RW-${letters.join("")}`;
  if ((await selectByReferences(tx, { propertyId, references: [reference] })).length === 0) return reference;
  if (given) throw new Refusal(faultAt("externalId", msg("booking.exists", { given })), "conflict");
  return claimReference(tx, propertyId);
}
