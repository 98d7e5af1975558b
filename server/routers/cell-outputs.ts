import { z } from "zod";
import { RATE_FIELDS } from "@/domain/fields";
import { MEND_NAMES } from "@/domain/set-up-change/mend-names";
import { CHANGE_SOURCES } from "@/server/calendar/list-changes";
import {
  bucketOutput,
  changeOutput,
  childPriceOutput,
  connectionOutput,
  count,
  instant,
  listOf,
  maybeText,
  messageOutput,
  messagesOutput,
  text,
  wordingFields,
} from "./outputs";

/** Any field's value, spelled as in the calendar. */
const fieldValue = z.union([
  text,
  count,
  z.boolean(),
  z.record(text, text),
  z.array(childPriceOutput),
  z.null(),
]);

const values = z.record(text, fieldValue);
const rowAndNight = z.object({ roomType: text, ratePlan: maybeText, night: text });
const difference = z.object({ field: text, before: fieldValue, after: fieldValue });
/** Only for one channel's own nights. */
const ofChannel = { connection: text.optional(), currency: text.optional() };
const { losses, state } = connectionOutput.shape;

export const loggedChangeOutput = z.object({
  id: text,
  author: text,
  source: z.enum(CHANGE_SOURCES),
  summary: text,
  summaryMessage: messageOutput,
  cells: count,
  undoes: maybeText,
  redo: z.boolean(),
  undone: z.boolean(),
  /** The change to several properties of which this is a share. */
  group: maybeText,
  createdAt: instant,
});

export const changedCellsOutput = z.object({
  cells: count,
  sample: z.array(rowAndNight.extend({ ...ofChannel, ...difference.shape })),
});

export const previewOutput = changedCellsOutput.extend({
  version: text,
  warnings: changeOutput.shape.warnings,
  channels: z.array(messagesOutput.extend({ id: text, name: text, losses })),
});

/** Part of the answer to a change to the set-up. */
export const setUpOutcome = {
  preview: z
    .object({
      version: text,
      cells: count,
      changed: z.array(
        z.object({
          roomType: text,
          ratePlan: maybeText,
          field: z.enum(["inventory", "cap", "pinned", ...RATE_FIELDS]),
          runs: z.array(z.object({ from: text, to: text, before: fieldValue, after: fieldValue })),
        }),
      ),
      buckets: z.array(bucketOutput),
      warnings: z.array(z.object(wordingFields)),
      mends: z.array(z.object({ name: z.enum(MEND_NAMES), chosen: z.boolean(), ...wordingFields })),
    })
    .optional(),
  change: text.optional(),
};

export const historyOutput = listOf(
  loggedChangeOutput
    .pick({ id: true, author: true, source: true, createdAt: true })
    .extend({ ...ofChannel, fields: z.array(difference) }),
);

export const syncStatusOutput = listOf(
  rowAndNight.extend({ waiting: z.array(text), refused: z.array(text) }),
);

export const channelCalendarOutput = listOf(rowAndNight.extend({ values })).extend({ currency: text });

export const cellOnChannelsOutput = listOf(
  z.object({
    connection: z.object({
      id: text,
      name: text,
      state,
      error: maybeText,
      errorMessage: messageOutput.nullable(),
      currency: text,
    }),
    channelRoom: text,
    channelRate: maybeText,
    values: values.nullable(),
    own: values.optional(),
    waiting: z.array(text),
    refused: z.array(z.object({ field: text, reason: text, reasonMessage: messageOutput })),
    losses,
  }),
);
