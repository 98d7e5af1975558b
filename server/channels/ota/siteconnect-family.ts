import { z } from "zod";
import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { CalendarConnector } from "../connector";
import type { ChannelRoomRate } from "../contract/account";
import type { Calendar, Sending } from "../contract/calendar";
import type { ChannelDocument } from "../contract/deliveries";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import type { Verdict } from "../contract/verdict";
import { expressCount } from "../express";
import type { Remedy } from "../loss";
import { type Credentials, credentialsForm, credentialsSchema } from "./account";
import { soapInbound } from "./answer";
import { callSoap, type SoapProfile } from "./call";
import { type CalendarSettings, otaCalendar, otaLosses } from "./express";
import { flaggedIn, flagLosses, unlessPricedThere, withoutFlagged } from "./flags";
import { checkOtaCode } from "./message";
import { learnPricing, listedShopFront, perDayLosses } from "./per-day-only";
import { priceLosses } from "./price-losses";
import {
  inclusionsField,
  inclusionsOf,
  inclusionsSchema,
  type Models,
  type PriceSettings,
  pricingField,
  pricingSchema,
} from "./prices";
import { successOf } from "./reply";
import { readNotification } from "./reservation";
import { readRoomList, roomListRequest } from "./room-list";
import { stayLimitsField, stayLimitsSchema } from "./stay-limits";

type FamilyLink = Link<Credentials, PriceSettings>;
type Family = Omit<CalendarConnector<Credentials, CalendarSettings>, "id" | "name" | "summary" | "reach">;

interface FamilyProfile {
  models: Models;
  throughStays: boolean;
  /** How updates are sent, and whatever else of the calendar differs from SiteConnect's. */
  calendar: Sending<Credentials, CalendarSettings> & Partial<Calendar<Credentials, CalendarSettings>>;
}

/** Channels are asked to answer in 1 to 2 seconds, and the calendar waits for this one. */
const FLAGS_TIMEOUT_MS = 3000;

const THROUGH_REMEDY: Remedy = {
  text: msg("otaLosses.sendThroughLimits"),
  at: "connection",
};

async function listRoomRates(
  soap: SoapProfile<Credentials>,
  link: FamilyLink,
  timeoutMs?: number,
): Promise<ChannelRoomRate[]> {
  const request = roomListRequest(link.hotelCode, link.now());
  const reply = await callSoap(soap, link, "Rooms and rates", request, timeoutMs);
  const listed = readRoomList(
    successOf(reply, (words) => msg("call.noRoomList", { channel: soap.name, words })).payload,
  );
  const flagged = listed.flatMap(({ channelRoom, channelRate, flags }) =>
    flags.length > 0 ? { channelRoom, channelRate, flags } : [],
  );
  if (!sameValue(flagged, flaggedIn(link))) await link.learn({ flagged });
  await learnPricing(listed, link);
  return listed.map(({ flags: _, ...rate }) => rate);
}

/** A channel that gives no list is sent everything, and refuses what it does not want. */
async function readFlags(soap: SoapProfile<Credentials>, link: FamilyLink): Promise<Verdict> {
  try {
    await listRoomRates(soap, link, FLAGS_TIMEOUT_MS);
    return { kind: "applied" };
  } catch (error) {
    if (!(error instanceof ChannelFailure)) throw error;
    return { kind: "applied", warnings: [msg("ota.withoutRoomList", { why: error.said })] };
  }
}

function documents(soap: SoapProfile<Credentials>, terms: Terms<PriceSettings>) {
  const { hotel, settings } = terms;
  const flags: ChannelDocument<Credentials, PriceSettings> = {
    key: "room-list",
    label: msg("ota.roomListDocument"),
    // A switch to occupancy-based pricing asks again, since the list shows whether the channel has made it too.
    content: [
      ...hotel.products.map(({ channelRoom, channelRate }) => [channelRoom, channelRate]),
      ...(settings.pricing === "occupancy" ? [settings.pricing] : []),
    ],
    send: (_, link) => readFlags(soap, link),
  };
  // Inclusions travel with the prices, so new ones need no request but those.
  const inclusions: typeof flags = {
    key: "inclusions",
    label: msg("ota.inclusionsDocument"),
    content: Object.fromEntries(
      hotel.products.map((product) =>
        settings.inclusions === "description"
          ? [`${product.channelRoom}/${product.channelRate}`, inclusionsOf(product, terms)]
          : [product.channelRate, product.mealPlan],
      ),
    ),
    resets: ["price"],
    send: async () => ({ kind: "applied" }),
  };
  return (settings.inclusions ?? "no") === "no" ? [flags] : [flags, inclusions];
}

/** All that SiteConnect has in common with the protocols made from it: everything but how updates are sent. */
export function siteConnectFamily(
  soap: SoapProfile<Credentials>,
  { models, throughStays, calendar }: FamilyProfile,
): Family {
  const schema = z.object({ pricing: pricingSchema(models), inclusions: inclusionsSchema });
  return {
    credentials: { schema: credentialsSchema, form: credentialsForm },
    settings: {
      schema: throughStays ? schema.extend({ stayLimits: stayLimitsSchema }) : schema,
      form: [pricingField(models), inclusionsField, ...(throughStays ? [stayLimitsField] : [])],
    },
    needsEndpoint: true,
    takesContent: true,
    checkCode: checkOtaCode,
    limits: { horizon: 750, timeoutMs: 20_000, minGapMs: 0 },
    listRoomRates: (link) => listRoomRates(soap, link),

    calendar: {
      ...otaCalendar,
      expressRoom: (night, channelRoom, terms) =>
        withoutFlagged(expressCount(night), { channelRoom, channelRate: null }, terms),
      expressRate: (night, product, terms) =>
        withoutFlagged(otaCalendar.expressRate(night, product, terms), product, terms),
      ...calendar,
    },
    // The channel pushes each booking, and has no call that lists the ones it holds.
    reservations: { read: readNotification },
    deliveries: { documents: (terms) => documents(soap, terms) },
    inbound: soapInbound,
    losses: (terms) => [
      ...[...priceLosses(terms.settings, models), ...perDayLosses(terms)].map((loss) =>
        unlessPricedThere(loss, terms),
      ),
      ...otaLosses(terms, throughStays ? THROUGH_REMEDY : undefined),
      ...flagLosses(terms),
    ],
    shopFront: listedShopFront,
  };
}
