import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { leaveFor } from "../paths";
import { currentSubscription } from "../push-subscription";

// Every page has the button to sign out, and none should wait for its script.
const nextAuth = () => import("next-auth/react");

// Signing in by password and out redirect by themselves: next-auth would go to the configured host, which may not be the browser's.

export async function signIn(
  account: { email: string; password: string; code?: string },
  next: string,
): Promise<void> {
  const result = await nextAuth()
    .then((auth) => auth.signIn("credentials", { ...account, redirect: false }))
    .catch(() => undefined);
  if (result?.error === "CredentialsSignin") throw new Refusal(msg("access.wrongSignIn"));
  // What next-auth was thrown comes back as `error`: the faults of a refusal as JSON, or a word of its own.
  if (result?.error?.startsWith("[")) throw new Refusal(JSON.parse(result.error));
  if (!result?.ok || result.error) throw new Refusal(msg("request.signInFailed"));
  location.replace(next);
}

export async function signInElsewhere(next: string): Promise<void> {
  await (await nextAuth()).signIn("oidc", { callbackUrl: next });
}

export function signOut(next = "/sign-in"): Promise<void> {
  return leaveFor(next, async () => {
    // Whoever uses the device next is not to hear of this person's hotels.
    await currentSubscription()
      .then((subscription) => subscription?.unsubscribe())
      .catch(() => {});
    return (await nextAuth()).signOut({ redirect: false });
  });
}
