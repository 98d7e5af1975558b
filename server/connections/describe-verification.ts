import { describeMoney } from "@/domain/money";
import type { ChannelField } from "@/server/channels/connector";
import { keyOf } from "@/server/channels/target";
import type { Setup } from "@/server/projection/setup";

function inWords(field: ChannelField, value: unknown, currency: string): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number") return field === "price" ? describeMoney(value, currency) : String(value);
  if (field !== "adultPrices") return "Other prices";
  return Object.entries(value)
    .map(([adults, price]) => `${adults}: ${describeMoney(Number(price), currency)}`)
    .join(", ");
}

/** The latest Verify, or null where the channel cannot be read back. */
export function describeVerification({ connection, connector, routes, terms }: Setup, now: Date) {
  if (!connector.readBack) return null;
  const { verification, verifyAt } = connection;
  const { startedAt = null, next = null, compared = 0, differing = 0, error = null } = verification ?? {};
  const differences = (verification?.examples ?? []).flatMap(({ night, field, ours, theirs, ...target }) => {
    const route = routes.find(({ key }) => key === keyOf(target));
    if (!route) return [];
    const codes = { roomType: route.roomType.code, ratePlan: route.rate?.roomRate.ratePlan.code ?? null };
    const say = (value: unknown) => inWords(field, value, terms.currency);
    return [{ ...codes, night, field, ours: say(ours), theirs: say(theirs) }];
  });
  const running = verifyAt !== null && (verifyAt <= now || next !== null);
  return { running, startedAt, compared, differing, differences, error };
}
