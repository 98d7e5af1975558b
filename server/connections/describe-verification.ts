import { asMessage, listParam, moneyParam, msg, type Param } from "@/domain/message";
import { describeWords, inEnglish } from "@/domain/render-message";
import { keyOf } from "@/server/channels/contract/target";
import type { ChannelField } from "@/server/channels/contract/values";
import type { Setup } from "@/server/projection/setup";

function inWords(field: ChannelField, value: unknown, currency: string): Param {
  if (value === null || value === undefined) return msg("connection.valueNone");
  if (typeof value === "boolean") return value ? msg("connection.valueYes") : msg("connection.valueNo");
  if (typeof value === "number") return field === "price" ? moneyParam(value, currency) : value;
  if (field !== "adultPrices") return msg("connection.otherPrices");
  const prices = Object.entries(value).map(([adults, price]) =>
    msg("common.inPlace", { place: adults, text: moneyParam(Number(price), currency) }),
  );
  return listParam(prices, "comma");
}

/** The latest Verify, or null where the channel cannot be read back. */
export function describeVerification({ connection, connector, routes, terms }: Setup, now: Date) {
  if (!connector.calendar?.readBack) return null;
  const { verification, verifyAt } = connection;
  const { startedAt = null, next = null, compared = 0, differing = 0, error = null } = verification ?? {};
  const differences = (verification?.examples ?? []).flatMap(({ night, field, ours, theirs, ...target }) => {
    const route = routes.find(({ key }) => key === keyOf(target));
    if (!route) return [];
    const codes = { roomType: route.roomType.code, ratePlan: route.rate?.roomRate.ratePlan.code ?? null };
    const say = (value: unknown) => asMessage(inWords(field, value, terms.currency));
    const messages = { ours: say(ours), theirs: say(theirs) };
    return [
      {
        ...codes,
        night,
        field,
        ours: inEnglish(messages.ours),
        theirs: inEnglish(messages.theirs),
        messages,
      },
    ];
  });
  const undatedDifferences = (verification?.undated ?? []).map(({ what, ours, theirs }) => ({
    what: inEnglish(what),
    ours: inEnglish(ours),
    theirs: inEnglish(theirs),
    messages: { what, ours: asMessage(ours), theirs: asMessage(theirs) },
  }));
  const running = verifyAt !== null && (verifyAt <= now || next !== null);
  return {
    running,
    startedAt,
    compared,
    differing,
    differences,
    undatedDifferences,
    ...describeWords("error", error),
  };
}
