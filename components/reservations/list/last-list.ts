/** By property, the query of the list that this tab showed last, so that a booking's page can lead back to it. */
const queries = new Map<string, string>();

export function rememberList(property: string, query: string): void {
  queries.set(property, query);
}

export function lastListPath(property: string): string {
  const query = queries.get(property);
  return query ? `/reservations?${query}` : "/reservations";
}
