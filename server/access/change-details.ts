import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { nameInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { invitations, passwordResets, users } from "@/server/db/schema/access";
import { confirmPassword, currentPasswordInput, loadAccount } from "./account";
import { audit } from "./audit";
import type { Caller } from "./caller";
import { emailInput } from "./create-first-admin";
import { hasEmail } from "./identify";

/** The password is needed only for another address, which is where a reset link goes. */
export const changeDetailsInput = z.strictObject({
  name: nameInput,
  email: emailInput,
  current: currentPasswordInput.shape.current.default(""),
});

export async function changeDetails(
  caller: Caller,
  { name, email, current }: z.output<typeof changeDetailsInput>,
): Promise<void> {
  const old = await loadAccount(caller);
  if (name === old.name && email === old.email) return;
  const isNewAddress = email.toLowerCase() !== old.email.toLowerCase();
  if (isNewAddress) {
    // The provider's first sign-in is matched by address, so taking a colleague's would capture it.
    if (caller.oidc) throw new Refusal(faultAt("email", msg("access.addressFromProvider")), "conflict");
    await confirmPassword(caller, current);
  }
  await caller.db.transaction(async (tx) => {
    if (isNewAddress) {
      const invited = and(
        eq(invitations.email, email.toLowerCase()),
        gt(invitations.expiresAt, caller.now()),
      );
      if ((await tx.$count(users, hasEmail(email))) + (await tx.$count(invitations, invited)) > 0)
        throw new Refusal(faultAt("email", msg("access.addressInUse")), "conflict");
      await tx.delete(passwordResets).where(eq(passwordResets.userId, old.id));
    }
    await tx.update(users).set({ name, email }).where(eq(users.id, old.id));
    await audit(tx, { user: old, now: caller.now }, "Change their name or address", {
      details: { name, email },
    });
  });
}
