import { z } from "zod";
import { nameInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { only } from "@/server/db/database";
import { setupTokens, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";
import type { User } from "./caller";
import { userColumns } from "./identify";
import { hashPassword, passwordInput } from "./password";

export const emailInput = z
  .string()
  .trim()
  .max(254)
  .pipe(z.email(asIssue(msg("input.notEmail"))));

export const createFirstAdminInput = z.strictObject({
  token: z.string().trim().max(200),
  name: nameInput,
  email: emailInput,
  password: passwordInput,
});

export async function createFirstAdmin(
  { db }: Runtime,
  input: z.output<typeof createFirstAdminInput>,
): Promise<User> {
  return db.transaction(async (tx) => {
    // Taking every token at once lets only one of two simultaneous requests through.
    const tokens = await tx.delete(setupTokens).returning();
    if ((await tx.$count(users)) > 0) throw new Refusal(msg("access.alreadySetUp"), "conflict");
    if (!tokens.some(({ hash }) => hash === hashToken(input.token))) {
      throw new Refusal(msg("access.wrongSetUpToken"), "forbidden");
    }
    const { name, email } = input;
    const passwordHash = await hashPassword(input.password);
    return only(
      await tx
        .insert(users)
        .values({ name, email, passwordHash, createsProperties: true })
        .returning(userColumns),
    );
  });
}
