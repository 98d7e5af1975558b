import { Refusal } from "@/domain/refusal";

// Every page has the button to sign out, and none should wait for its script.
const nextAuth = () => import("next-auth/react");

// Both redirect by themselves: next-auth would go to the configured host, which may not be the browser's.

export async function signIn(account: { email: string; password: string }, next: string): Promise<void> {
  const result = await nextAuth()
    .then((auth) => auth.signIn("credentials", { ...account, redirect: false }))
    .catch(() => undefined);
  if (result?.error === "CredentialsSignin") throw new Refusal("The e-mail address or password is wrong.");
  if (!result?.ok || result.error)
    throw new Refusal("Roomwire could not sign you in. Try again in a moment.");
  location.replace(next);
}

export async function signOut(): Promise<void> {
  await (await nextAuth()).signOut({ redirect: false });
  location.assign("/sign-in");
}
