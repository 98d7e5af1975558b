import { z } from "zod";
import { count, instant, maybeText, text } from "./outputs";

const flag = z.boolean();
const form = z.array(
  z.object({
    name: text,
    label: text,
    help: text.optional(),
    secret: flag.optional(),
    optional: flag.optional(),
    choices: z.array(z.object({ value: text, label: text })).optional(),
  }),
);

export const channelOutput = z.object({
  id: text,
  name: text,
  summary: text,
  credentials: form,
  settings: form,
  needsEndpoint: flag,
  checks: flag,
  listsRoomRates: flag,
  deliversBookings: flag,
  signIn: z.enum(["password", "token", "address"]).nullable(),
  takesPromotions: flag,
  cancelsBookings: flag,
  newHotel: z.object({ hotelCode: text, form }).nullable(),
  confirmedHere: flag,
});

export const channelRateOutput = z.object({
  channelRoom: text,
  roomName: text,
  channelRate: text,
  rateName: text,
  maxAdults: count.optional(),
  readOnly: flag.optional(),
  note: text.optional(),
});

export const loggedOutput = z.object({
  id: count,
  direction: z.enum(["out", "in"]),
  purpose: text,
  url: maybeText,
  status: count.nullable(),
  outcome: z.enum(["ok", "quiet", "refused", "failed"]),
  note: maybeText,
  durationMs: count,
  createdAt: instant,
});

export const exchangeOutput = loggedOutput.extend({
  request: text,
  reply: text,
  changes: z.array(z.object({ id: text, author: text, summary: text, cells: count, createdAt: instant })),
  reservations: z.array(z.object({ id: text, externalId: text })),
});
