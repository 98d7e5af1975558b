import type { Catalog, Property, RoomRate, RoomType } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { addDays, type Night, type NightRange } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Pricing } from "@/domain/selling/markup";
import type { SalesRules } from "@/domain/selling/sales-rules";
import type { CalendarConnector, Connector } from "@/server/channels/connector";
import type { Target } from "@/server/channels/contract/target";
import type { Account, Product, Terms } from "@/server/channels/contract/terms";
import type { Loss } from "@/server/channels/loss";
import type { Runtime } from "@/server/runtime";
import type { Connection, Mapping } from "@/server/store/connection-rows";
import { watchesDepartures } from "./loss-decisions";

/** A row of the calendar and the place on the channel where it goes. */
export interface Route extends Target {
  key: string;
  roomType: RoomType;
  /** Null for the room itself. */
  rate: { roomRate: RoomRate; mapping: Mapping; product: Product; pricing: Pricing } | null;
  /**
   * The rules of the connection and of the room's mappings. They all limit the one count that those
   * mappings share.
   */
  roomRules: SalesRules[];
  /** Nothing is sent for it. */
  reservationsOnly: boolean;
  /** False once its mapping is removed or its room rate retired: it is then only kept closed. */
  selling: boolean;
}

export type RateRoute = Route & { rate: NonNullable<Route["rate"]> };

export function isRate(route: Route): route is RateRoute {
  return route.rate !== null;
}

/** Everything that the pure steps need to know about a connection. */
export interface Setup {
  connection: Connection;
  connector: Connector;
  property: Property;
  catalog: Catalog;
  terms: Terms<unknown>;
  routes: Route[];
  losses: Loss[];
  /** The nights that the channel is told about. */
  window: NightRange;
}

/** The set-up of a connection whose channel is sent the calendar. */
export interface CalendarSetup extends Setup {
  connector: CalendarConnector;
}

export function takesCalendar(setup: Setup): setup is CalendarSetup {
  return setup.connector.calendar !== undefined;
}

export function connectorFor({ connectors }: Runtime, channel: string): Connector {
  const connector = connectors.find(({ id }) => id === channel);
  if (connector) return connector;
  throw new Refusal(
    faultAt(
      "channel",
      msg("booking.noChannel", { channel, list: connectors.map(({ id }) => id).join(", ") }),
    ),
  );
}

export function accountOf(
  connection: Connection,
  connector: Connector,
  property: Property,
): Account<unknown> {
  return {
    hotelCode: connection.hotelCode,
    currency: connection.currency ?? property.currency,
    timezone: property.timezone,
    settings: connector.settings.schema.parse(connection.settings),
  };
}

export function inboundUrlOf({ url, cipher }: Runtime, { id, inboundSecret }: Connection): string {
  const secret = inboundSecret && cipher.decrypt(inboundSecret);
  return `${url}/api/inbound/${id}${secret ? `/${secret}` : ""}`;
}

export function horizonEndOf(property: Pick<Property, "horizon">, connector: Connector, today: Night): Night {
  return addDays(today, Math.min(property.horizon, connector.limits.horizon) - 1);
}

/** How many of the following nights bear on what the channel is told about one. */
export function nightsAheadOf(setup: Setup): number {
  return setup.connector.calendar?.nightsAhead?.(setup.terms) ?? (watchesDepartures(setup) ? 1 : 0);
}

export function overlays({ connector, terms }: Setup): boolean {
  return connector.calendar?.overlays?.(terms) ?? false;
}
