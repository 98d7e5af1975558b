/** The web server sets this header, and overwrites any that a caller sends. */
export const ADDRESS_HEADER = "x-roomwire-address";

/** The caller's address on the network. */
export function addressOf(headers: Pick<Headers, "get">): string {
  return headers.get(ADDRESS_HEADER) ?? "";
}
