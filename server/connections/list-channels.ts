import { CARRIED } from "@/domain/channel-choice";
import { type Message, msg, sentences } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import type { Permission } from "@/domain/roles";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { Link } from "@/server/channels/contract/link";
import { findSetup } from "@/server/projection/load-setup";
import type { Setup } from "@/server/projection/setup";
import { loadCatalog } from "@/server/store/load-catalog";
import { callChannel } from "./call-channel";
import type { InConnection } from "./change-connection";
import { describeForm } from "./describe-form";
import { messageReader } from "./reading/read-message";

/** The channels that can be connected, with the forms that their connectors describe. */
export function listChannels({ connectors }: Caller) {
  return connectors.map((connector) => {
    const { id, name, summary, credentials, settings, needsEndpoint, listRoomRates, check, inbound } =
      connector;
    const { reach, calendar, deliveries, bookingPage = false } = connector;
    const deliversBookings = Boolean(
      (connector.reservations && !deliveries?.sendBlock) || inbound?.confirms || bookingPage,
    );
    // One that is sent nothing may still read its closed nights from a feed.
    const takesClosures = calendar !== undefined || inbound?.addresses !== undefined || bookingPage;
    const ownsCalendar = connector.propertySystem !== undefined;
    const carries = {
      availability: takesClosures || ownsCalendar,
      prices: calendar !== undefined || ownsCalendar || bookingPage,
      restrictions: calendar !== undefined || ownsCalendar || bookingPage,
      bookings: deliversBookings || deliveries?.forward !== undefined,
      promotions: connector.promotions !== undefined,
      blocks: deliveries?.sendBlock !== undefined,
    };
    return {
      id,
      name,
      sites: reach.sites,
      reachesOthers: reach.others === true,
      access: reach.access,
      needs: inEnglish(reach.needs),
      needsMessage: reach.needs,
      carries: CARRIED.filter((kind) => carries[kind]),
      isPropertySystem: ownsCalendar,
      isBookingPage: bookingPage,
      summary: inEnglish(summary),
      summaryMessage: summary,
      credentials: describeForm(credentials.form),
      settings: describeForm(settings.form),
      needsEndpoint,
      checks: (check ?? listRoomRates) !== undefined,
      listsRoomRates: listRoomRates !== undefined,
      swapsLinks: connector.listings !== undefined,
      deliversBookings,
      confirmedHere: inbound?.confirms === true,
      signIn: inbound?.signIn ?? null,
      takesPromotions: carries.promotions,
      cancelsBookings: connector.reservations?.cancel !== undefined,
      takesClosures,
      newHotel: connector.createHotel
        ? {
            hotelCode: connector.createHotel.placeholder,
            form: describeForm(connector.createHotel.details.form),
            listsHotels: connector.createHotel.list !== undefined,
          }
        : null,
      landsOnBookingPage: connector.landing !== undefined,
      opensSites: connector.sitesPage !== undefined,
      carriesMessages: connector.reservations?.messages !== undefined,
      takesReports: connector.reservations?.reports !== undefined,
    };
  });
}

type Asked =
  | ("Check" | "RoomList" | "HotelList" | "Creation" | "Addition" | "SitesPage" | "Consent")
  | ("Cancellation" | "Messages" | "Reply" | "Report");

/** The refusal of a person's call, with the channel's failure behind it. */
export class CallFailed extends Refusal {
  constructor(
    said: Message,
    readonly failure: ChannelFailure,
  ) {
    super(said, "conflict");
  }
}

/** A person's call to the channel, outside the worker. `failure` words the refusal if it fails. */
export async function askChannel<T>(
  caller: Caller,
  input: InConnection,
  failure: `connection.failed${Asked}`,
  ask: (setup: Setup, link: Link<unknown, unknown>) => Promise<T>,
  permission: Permission = "administer",
): Promise<T> {
  const { property } = await authorize(caller, input.property, permission);
  const setup = await findSetup(caller, caller.db, await loadCatalog(caller.db, property.id), input.id);
  const { result, log } = await callChannel(caller, setup, (link) => ask(setup, link));
  await log();
  if (result instanceof ChannelFailure)
    throw new CallFailed(msg(failure, { connection: setup.connection.name, why: result.said }), result);
  return result;
}

/** Tries the credentials. `checked` is false for a channel that has no harmless call to try them with. */
export function checkConnection(caller: Caller, input: InConnection) {
  return askChannel(
    caller,
    input,
    "connection.failedCheck",
    async ({ connector, connection, property }, link) => {
      const attempt = connector.check ?? connector.listRoomRates;
      const fetched = await attempt?.(link);
      if (typeof fetched === "string") {
        const { faults, snapshot = [] } = await messageReader(caller, connection, property, "asked")(fetched);
        const all = [...faults, ...snapshot.flatMap(({ fault }) => fault ?? [])];
        if (all.length > 0) throw new ChannelFailure("refused", sentences(all));
      }
      return { checked: attempt !== undefined };
    },
  );
}

export async function listChannelRoomRates(caller: Caller, input: InConnection) {
  const items = await askChannel(caller, input, "connection.failedRoomList", async ({ connector }, link) =>
    connector.listRoomRates?.(link),
  );
  if (!items) throw new Refusal(msg("connection.noRoomList"));
  return {
    items: items.map(({ note, ...item }) => ({
      ...item,
      ...(note && { note: inEnglish(note), noteMessage: note }),
    })),
  };
}
