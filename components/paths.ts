/** The address of a property's page: `propertyPath("harbour", "/channels")`. */
export function propertyPath(code: string, page = "/calendar"): string {
  return `/p/${encodeURIComponent(code)}${page}`;
}

let leaving = false;

/** Ends the session and goes to `next`. Requests that are turned down meanwhile must not lead elsewhere. */
export async function leaveFor(next: string, endSession: () => Promise<unknown>): Promise<void> {
  leaving = true;
  try {
    await endSession();
  } catch (error) {
    leaving = false;
    throw error;
  }
  // Replaced, or the Back button could wake this page as it is now.
  location.replace(next);
}

/** Loads the sign-in page afresh, so that nothing of the last user stays in memory, and returns here after. */
export function goToSignIn(): void {
  if (leaving) return;
  location.replace(`/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`);
}

/** The path if it stays on this site, else the home page: a link must not send people elsewhere after signing in. */
export function localPath(path: string): string {
  return /^\/(?![/\\])[!-~]*$/.test(path) ? path : "/";
}
