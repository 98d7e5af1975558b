import { z } from "zod";
import { ACCESSES, CARRIED } from "@/domain/channel-choice";
import { HEALTHS } from "@/server/connections/health";
import { count, instant, maybeText, messageOutput, messagesOutput, text } from "./outputs";

const flag = z.boolean();
const form = z.array(
  z.object({
    name: text,
    label: text,
    labelMessage: messageOutput,
    help: text.optional(),
    helpMessage: messageOutput.optional(),
    secret: flag.optional(),
    optional: flag.optional(),
    rare: flag.optional(),
    choices: z.array(z.object({ value: text, label: text, labelMessage: messageOutput })).optional(),
  }),
);

export const channelOutput = z.object({
  id: text,
  name: text,
  summary: text,
  summaryMessage: messageOutput,
  sites: z.array(text),
  reachesOthers: flag,
  access: z.enum(ACCESSES),
  needs: text,
  needsMessage: messageOutput,
  carries: z.array(z.enum(CARRIED)),
  isPropertySystem: flag,
  isBookingPage: flag,
  landsOnBookingPage: flag,
  credentials: form,
  settings: form,
  needsEndpoint: flag,
  checks: flag,
  listsRoomRates: flag,
  swapsLinks: flag,
  deliversBookings: flag,
  signIn: z.enum(["password", "token", "address"]).nullable(),
  takesPromotions: flag,
  cancelsBookings: flag,
  takesClosures: flag,
  newHotel: z.object({ hotelCode: text, form, listsHotels: flag }).nullable(),
  opensSites: flag,
  carriesMessages: flag,
  takesReports: flag,
  confirmedHere: flag,
});

export const healthOutput = z.object({ id: text, name: text, channel: text, health: z.enum(HEALTHS) });

export const channelRateOutput = z.object({
  channelRoom: text,
  roomName: text,
  channelRate: text,
  rateName: text,
  roomDescription: text.optional(),
  rateDescription: text.optional(),
  maxAdults: count.optional(),
  readOnly: flag.optional(),
  note: text.optional(),
  noteMessage: messageOutput.optional(),
});

export const reviewOutput = messagesOutput.extend({
  held: z.object({
    listed: flag,
    error: maybeText,
    errorMessage: messageOutput.nullable(),
    count,
    items: z.array(
      z.object({
        externalId: text,
        guestName: maybeText,
        known: flag,
        stays: z.array(
          z.object({
            checkIn: text,
            checkOut: text,
            channelRoom: maybeText,
            roomType: maybeText,
            roomName: maybeText,
          }),
        ),
      }),
    ),
  }),
  nights: z.array(text),
  rooms: z.array(
    z.object({
      roomType: text,
      name: text,
      channelRoom: text,
      nights: z.array(z.object({ available: count, closed: flag })),
    }),
  ),
  unpriced: z.array(text),
  lastNight: text,
  documents: z.array(text),
  documentMessages: z.array(messageOutput),
});

export const loggedOutput = z.object({
  id: count,
  direction: z.enum(["out", "in"]),
  purpose: text,
  purposeMessage: messageOutput,
  url: maybeText,
  status: count.nullable(),
  outcome: z.enum(["ok", "quiet", "refused", "failed"]),
  note: maybeText,
  noteMessage: messageOutput.nullable(),
  durationMs: count,
  createdAt: instant,
});

export const exchangeOutput = loggedOutput.extend({
  request: text,
  reply: text,
  changes: z.array(
    z.object({
      id: text,
      author: text,
      summary: text,
      summaryMessage: messageOutput,
      cells: count,
      createdAt: instant,
    }),
  ),
  reservations: z.array(z.object({ id: text, externalId: text })),
});
