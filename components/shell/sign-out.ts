import { signOut as endSession } from "next-auth/react";

/** next-auth would redirect to the configured host, which may not be the one in the browser. */
export async function signOut(): Promise<void> {
  await endSession({ redirect: false });
  location.assign("/sign-in");
}
