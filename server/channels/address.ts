// A connection's `endpoint` replaces every host of its channel, and keeps the paths.

interface Addressed {
  endpoint: string | null;
}

export const withoutEndSlash = (address: string) => address.replace(/\/+$/, "");

export function addressOf(url: string, { endpoint }: Addressed): string {
  if (!endpoint) return url;
  const { pathname, search } = new URL(url);
  return withoutEndSlash(endpoint) + pathname + search;
}

/** For an API that lives under one `path`, which an admin may have typed as part of the endpoint. */
export function rootOf(host: string, path: `/${string}`, { endpoint }: Addressed): string {
  const given = withoutEndSlash(endpoint ?? host);
  return given.endsWith(path) ? given : given + path;
}
