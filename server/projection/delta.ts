import { runsOf } from "@/domain/edits/runs";
import { sameValue } from "@/domain/fields";
import { addDays, type Night } from "@/domain/night";
import type { Target } from "@/server/channels/contract/target";
import type { CellRange, ChannelField, Update, Values } from "@/server/channels/contract/values";
import type { Refusals } from "@/server/db/schema/sync";

export function fieldsOf(values: Values): ChannelField[] {
  return (Object.keys(values) as ChannelField[]).filter((field) => values[field] !== undefined);
}

export function pick(values: Values, fields: ChannelField[]): Values {
  const picked: Record<string, unknown> = {};
  for (const field of fieldsOf(values)) if (fields.includes(field)) picked[field] = values[field];
  return picked;
}

/** The fields that the channel does not hold as wanted, and has not refused as they stand. */
export function waitingFields(wanted: Values, confirmed: Values, refused: Refusals): ChannelField[] {
  return fieldsOf(wanted).filter(
    (field) =>
      !sameValue(wanted[field], confirmed[field]) && !sameValue(wanted[field], refused[field]?.value),
  );
}

/** What to send for one night, or null. */
export function deltaOf(
  wanted: Values,
  confirmed: Values,
  refused: Refusals,
  together: ChannelField[][],
  alwaysSent: ChannelField[] = [],
): Values | null {
  const waiting = waitingFields(wanted, confirmed, refused);
  if (waiting.length === 0) return null;
  // As in a full sync. Values are never changed in place, so they need no copy.
  if (waiting.length === Object.keys(wanted).length) return wanted;
  // Refused fields are tried again with their neighbours, since a new maximum may be what a
  // refused minimum was waiting for.
  const changed = [...waiting, ...(Object.keys(refused) as ChannelField[]), ...alwaysSent];
  const companions = together.filter((group) => group.some((field) => changed.includes(field))).flat();
  return pick(wanted, [...changed, ...companions]);
}

/** The cells that the updates set. Neighbours that set the same fields are one range, whatever their values. */
export function cellsOf(updates: Update[]): CellRange[] {
  const ranges: CellRange[] = [];
  for (const { channelRoom, channelRate, from, to, values } of updates) {
    const [last, fields] = [ranges.at(-1), fieldsOf(values)];
    const followsOn =
      last?.channelRoom === channelRoom &&
      last.channelRate === channelRate &&
      addDays(last.to, 1) === from &&
      last.fields.length === fields.length &&
      last.fields.every((field, index) => field === fields[index]);
    if (followsOn) last.to = to;
    else ranges.push({ channelRoom, channelRate, from, to, fields });
  }
  return ranges;
}

/** Merges equal consecutive nights, which must come in order. */
export function mergeNights({ channelRoom, channelRate }: Target, nights: [Night, Values][]): Update[] {
  return runsOf(nights).map(({ from, to, values }) => ({ channelRoom, channelRate, from, to, values }));
}
