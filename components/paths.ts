/** The address of a property's page: `propertyPath("harbour", "/channels")`. */
export function propertyPath(code: string, page = "/calendar"): string {
  return `/p/${encodeURIComponent(code)}${page}`;
}

/** Loads the sign-in page afresh, so that nothing of the last user stays in memory, and returns here after. */
export function goToSignIn(): void {
  location.replace(`/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`);
}
