/** The address of a property's page: `propertyPath("harbour", "/channels")`. */
export function propertyPath(code: string, page = "/calendar"): string {
  return `/p/${encodeURIComponent(code)}${page}`;
}

/** Loads the sign-in page afresh, so that nothing of the last user stays in memory, and returns here after. */
export function goToSignIn(): void {
  location.replace(`/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`);
}

/** The path if it stays on this site, else the home page: a link must not send people elsewhere after signing in. */
export function localPath(path: string): string {
  return /^\/(?![/\\])[!-~]*$/.test(path) ? path : "/";
}
