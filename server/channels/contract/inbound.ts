import type { AdultPrices, Restrictions } from "@/domain/fields";
import type { Message, Words } from "@/domain/message";
import type { Night, NightRange } from "@/domain/night";
import type { Purpose } from "./purpose";
import type { Taken } from "./reservations";
import type { Sales } from "./sales";
import type { Statement } from "./statement";
import type { Terms } from "./terms";

export type Receipt =
  | { kind: "accepted"; reservations: Taken }
  | { kind: "unauthorized" | "unknown-hotel" | "unreadable" | "unavailable"; reason: Words };

export interface Opened {
  /** As the protocol gives it; one that has no usernames leaves it out. */
  login: { username?: string; password: string } | null;
  /** The decoded body, which keeps no secret. */
  message: string;
}

/** A request from a channel that has signed in. */
export interface InboundCall {
  method: string;
  /** Below the connection's address and its secret, as decoded segments. */
  path: string[];
  query: URLSearchParams;
  headers: Headers;
  message: string;
}

export interface Served {
  response: Response;
  purpose: Purpose;
  /** "quiet" for a request that changed nothing, and is kept in the log for a day only. */
  outcome: "ok" | "quiet" | "refused";
  note?: Words;
  /** Logged in place of a message whose guest has no booking, and so could not be erased. */
  logAs?: string;
}

/** A part of a push that made no sense. */
export type Unreadable = { fault: Words };

/** What a property system says of one rate on one night. An absent part is unchanged. */
export interface PushedNight {
  channelRoom: string;
  channelRate: string;
  night: Night;
  /** The rooms that it has left to sell, on every rate of the room. */
  count?: { rooms: number } | Unreadable;
  prices?: { currency: string; byAdults: AdultPrices } | Unreadable;
  /** A null lifts a limit. */
  restrictions?: Partial<Restrictions> | Unreadable;
}

/** A channel's report of something that a person must see to there, or of its end. */
export interface ChannelNotice {
  /** The same in every notice about one thing, which is one problem. */
  cause: string;
  /** When it happened, by the channel's clock. Of the notices about one cause, the latest stands. */
  at: Date;
  /** Null once it is over. `text` names no guest. */
  alert: { text: Statement; urgent: boolean } | null;
  /** The channel's id of the booking that it concerns, on whose page it is then shown. */
  booking?: string;
}

/** What Roomwire can do for a channel that calls it. */
export interface Host<Settings> extends Sales {
  terms: Terms<Settings>;
  now(): Date;
  /** Stores a message about bookings, then reads it with `reservations.read` and applies it. */
  receive(message: string): Promise<Receipt>;
  /** Polls for bookings as soon as the channel's limits allow. */
  prompt(): Promise<void>;
  /** Opens or closes a problem for each cause. Notices may come twice, and in any order. */
  takeNotices(notices: ChannelNotice[]): Promise<void>;
  /**
   * For a channel that fetches them: the nights of the next three years on which this room has nothing
   * on sale, not counting what the channel itself has sold of it. An unmapped room is closed throughout.
   */
  closedNights(channelRoom: string): Promise<NightRange[]>;
  /**
   * For a `propertySystem`: stores a push, which the worker then writes as one change. What it
   * cannot apply is a problem. `unreadable` says why other parts name no night. False while not connected.
   */
  takeCalendar(nights: PushedNight[], unreadable: Message[]): Promise<boolean>;
}

/** For a channel that calls Roomwire. */
export interface Inbound<Settings> {
  /**
   * "password": a username and password. "token": the password alone. "address": the secret is part
   * of the address, for protocols with no sign-in of their own.
   */
  signIn: "password" | "token" | "address";
  /** Its bookings are not sold until Roomwire has confirmed them, through the host's `Sales`. */
  confirms?: boolean;
  /**
   * Parts a request into its sign-in and its message. Never throws. Of a long body it is first given only the
   * start, which must hold the sign-in.
   */
  open(request: { body: Uint8Array; headers: Headers }): Opened;
  /** Also answers a request that did not sign in, or that Roomwire failed on. */
  answer(message: string, receipt: Receipt, now: Date): Response;
  /** Where it is absent, every POST is a message to `receive`. */
  serve?(call: InboundCall, host: Host<Settings>): Promise<Served>;
  /** The addresses to hand to the channel, where there are more than the connection's own. */
  addresses?(terms: Terms<Settings>): { label: Message; url: string }[];
}
