import { isNight, type NightRange, nightsIn, overlap } from "@/domain/night";
import { groupBy } from "../batching";
import type { ChannelField, Update } from "../contract/values";
import type { RefusedCells, Verdict } from "../contract/verdict";
import { keyOfTarget } from "../ota/spans";
import { cite } from "../reply-failure";
import type { HoorooError, HoorooReply } from "./call";

function rangeOf({ key }: HoorooError): NightRange | null {
  const [from = "", to = from] = [key.get("Start"), key.get("End")];
  return isNight(from) && isNight(to) ? { from, to } : null;
}

/** The parts of the message that an error's key fits. A key without dates is for all of them. */
function partsNamed(error: HoorooError, message: Update[]): Update[] {
  const [room, rate] = [error.key.get("InvTypeCode"), error.key.get("RatePlanCode")];
  const range = rangeOf(error);
  if (!range && !room && !rate) return [];
  return message.flatMap((update) => {
    const fits =
      (room ?? update.channelRoom) === update.channelRoom &&
      (rate ?? update.channelRate) === update.channelRate;
    const nights = fits && overlap(update, range ?? update);
    return nights ? { ...update, ...nights } : [];
  });
}

/**
 * Ties each error to its cells. A price's key gives dates alone, so where it fits several offers the
 * message counts as refused, and is sent again in parts until each error fits one.
 */
export function readVerdict({ processed, errors }: HoorooReply, message: Update[]): Verdict {
  if (errors.length === 0) return { kind: "applied" };
  const named = errors.map((error) =>
    partsNamed(error, message).map((part) => ({ ...part, reason: error.words })),
  );
  if (!processed || named.some((parts) => new Set(parts.map(keyOfTarget)).size !== 1))
    return { kind: "refused", reason: cite(errors.map(({ words }) => words)) };

  const alike = groupBy(named.flat(), (part) => keyOfTarget(part) + part.reason);
  const except = [...alike.values()].flatMap((parts) =>
    parts.slice(0, 1).map(
      ({ channelRoom, channelRate, reason }): RefusedCells => ({
        channelRoom,
        channelRate,
        reason,
        nights: [...new Set(parts.flatMap(nightsIn))],
        fields: [...new Set(parts.flatMap(({ values }) => Object.keys(values) as ChannelField[]))],
      }),
    ),
  );
  return { kind: "applied", except };
}
