import { CLOSURES, LIMITS, PRICE_FIELDS } from "@/domain/fields";
import { addDays, daysBetween, overlap, span } from "@/domain/night";
import { keyOf } from "@/server/channels/contract/target";
import type { ChannelField, Update } from "@/server/channels/contract/values";
import { fieldsOf, pick } from "@/server/projection/delta";

// Limits stay together until the last cut. Sent alone, a new minimum stay may be refused because it is
// above the old maximum that the channel still has.
const FAMILIES: ChannelField[][] = [[...PRICE_FIELDS, "derived"], ["available"], [...CLOSURES], [...LIMITS]];

/**
 * Cuts a refused message into smaller ones: by room rate, then by kind of field, then by night,
 * then by field. Gives nothing for a single cell.
 */
export function divide(message: Update[], together: ChannelField[][]): Update[][] {
  return firstCut([byTarget, byFamily, byNight, byField], message, together);
}

/** For a refusal that names the room rate and nights, so that only the field is left to find. */
export function divideByField(message: Update[], together: ChannelField[][]): Update[][] {
  return firstCut([byFamily, byField], message, together);
}

function firstCut(cuts: (typeof divide)[], message: Update[], together: ChannelField[][]): Update[][] {
  for (const cut of cuts) {
    const parts = cut(message, together).filter((part) => part.length > 0);
    if (parts.length > 1) return parts;
  }
  return [];
}

function byTarget(message: Update[]): Update[][] {
  const keys = [...new Set(message.map(keyOf))];
  const first = new Set(keys.slice(0, keys.length / 2));
  return [true, false].map((side) => message.filter((update) => first.has(keyOf(update)) === side));
}

export function byNight(message: Update[]): Update[][] {
  const whole = span(message);
  if (!whole) return [];
  const middle = addDays(whole.from, Math.floor(daysBetween(whole.from, whole.to) / 2));
  return [
    { from: whole.from, to: middle },
    { from: addDays(middle, 1), to: whole.to },
  ].map((half) =>
    message.flatMap((update) => {
      const range = overlap(update, half);
      return range ? [{ ...update, ...range }] : [];
    }),
  );
}

function byFamily(message: Update[], together: ChannelField[][]): Update[][] {
  return byGroups(message, FAMILIES, together);
}

export function byField(message: Update[], together: ChannelField[][]): Update[][] {
  return byGroups(
    message,
    FAMILIES.flat().map((field) => [field]),
    together,
  );
}

function byGroups(message: Update[], groups: ChannelField[][], together: ChannelField[][]): Update[][] {
  let joined = groups;
  for (const bond of together) {
    const bound = joined.filter((group) => group.some((field) => bond.includes(field)));
    joined = joined.flatMap((group) =>
      group === bound[0] ? [bound.flat()] : bound.includes(group) ? [] : [group],
    );
  }
  return joined
    .map((group) =>
      message
        .map((update) => ({ ...update, values: pick(update.values, group) }))
        .filter(({ values }) => fieldsOf(values).length > 0),
    )
    .filter((part) => part.length > 0);
}
