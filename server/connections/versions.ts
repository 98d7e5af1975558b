import type { Setup } from "@/server/projection/setup";
import { versionOf } from "@/server/version";
import { describeSalesTerms } from "./sales-terms";

/** Of what `updateConnection` writes. The engine's own writes to the row are left out. */
export function connectionVersion({ connection, property }: Setup): string {
  const { name, hotelCode, endpoint, credentials, settings, currency, exchangeRate } = connection;
  const terms = describeSalesTerms(connection, property);
  return versionOf([name, hotelCode, endpoint, credentials, settings, currency, exchangeRate, terms]);
}

/** A removed mapping is left out, since the engine deletes it when the channel has closed it. */
export function mappingsVersion({ routes }: Setup): string {
  return versionOf(routes.flatMap(({ rate }) => (rate && !rate.mapping.removed ? [rate.mapping] : [])));
}
