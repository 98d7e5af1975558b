import { eq } from "drizzle-orm";
import { z } from "zod";
import { LANGUAGE_CODES } from "@/domain/language";
import { users } from "@/server/db/schema/access";
import { requirePerson } from "./authorize";
import type { Caller } from "./caller";

/** Null goes back to the browser's. */
export const chooseLanguageInput = z.strictObject({ language: z.enum(LANGUAGE_CODES).nullable() });

export async function chooseLanguage(caller: Caller, { language }: z.output<typeof chooseLanguageInput>) {
  requirePerson(caller);
  await caller.db.update(users).set({ language }).where(eq(users.id, caller.user.id));
}
