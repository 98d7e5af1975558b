import { chunk, partition } from "es-toolkit";
import type { ChannelField, Update } from "./contract/values";

/** In the order in which each key first appears. */
export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** For a channel that takes rates and counts of rooms in one message. */
export function chunkRatesFirst(updates: Update[], size: number): Update[][] {
  const [rates, rooms] = partition(updates, ({ channelRate }) => channelRate !== null);
  return chunk([...rates, ...rooms], size);
}

/** The part of each update that concerns these fields. */
export function narrowTo(fields: readonly ChannelField[], updates: Update[]): Update[] {
  return updates.flatMap((update) => {
    const entries = fields
      .filter((field) => field in update.values)
      .map((field) => [field, update.values[field]]);
    return entries.length > 0 ? { ...update, values: Object.fromEntries(entries) } : [];
  });
}
