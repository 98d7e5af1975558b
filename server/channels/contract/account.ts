import type { z } from "zod";
import type { ChannelChoice } from "@/domain/channel-choice";
import type { Message, Words } from "@/domain/message";
import type { FormField } from "./form";
import type { Link } from "./link";
import type { Product } from "./terms";

export interface ChannelRoomRate {
  channelRoom: string;
  roomName: string;
  channelRate: string;
  rateName: string;
  /** The channel's own words on each, which help to tell alike names apart. */
  roomDescription?: string;
  rateDescription?: string;
  maxAdults?: number;
  /** The channel sets this rate itself and takes no updates for it. */
  readOnly?: boolean;
  /** Something that the admin should know when mapping it: "Follows the rate Flexible". */
  note?: Message;
}

/** The hotel as a channel has just set it up. */
export interface CreatedHotel {
  hotelCode: string;
  /** These two are laid over the connection's own. */
  credentials: Record<string, unknown>;
  settings: Record<string, unknown>;
  /** What the connector knows of the new hotel. `Link.learn` would keep it for the placeholder only. */
  learned?: Record<string, unknown>;
  mappings: Pick<Product, "roomId" | "rateId" | "channelRoom" | "channelRate">[];
  /** What the admin should know or do next. */
  instructions: Words | null;
}

export interface ListedHotel {
  hotelCode: string;
  name: string;
  city: string | null;
  currency: string | null;
}

/** For a channel on which Roomwire can set the hotel up. */
export interface HotelCreation<Credentials, Settings, Details = unknown> {
  /** What a connection has as its hotel code until then. */
  placeholder: string;
  /** What the channel asks, and Roomwire does not hold. */
  details: { schema: z.ZodType<Details>; form: FormField[] };
  /** The hotels that the account has already, from which an admin can choose in place of typing a code. */
  list?(link: Link<Credentials, Settings>): Promise<ListedHotel[]>;
  /** `products` are all the room rates on sale. They have no codes of the channel yet. */
  send(details: Details, products: Product[], link: Link<Credentials, Settings>): Promise<CreatedHotel>;
}

/** What every connector has: how a hotel signs up with the channel, and the limits on any dealings with it. */
export interface ChannelAccount<Credentials, Settings> {
  id: string;
  name: string;
  /** A sentence or two for the admin who is choosing a channel: what goes each way, and who can use it. */
  summary: Message;
  /** Where it leads and who can use it. `needs` says in a line what the hotel must get first. */
  reach: Pick<ChannelChoice, "sites" | "access"> & { needs: Message; others?: boolean };
  credentials: { schema: z.ZodType<Credentials>; form: FormField[] };
  /** The schema gives every setting a default. */
  settings: { schema: z.ZodType<Settings>; form: FormField[] };
  /** Says what is wrong with credentials and settings that are each valid but do not go together, else null. */
  checkDetails?(credentials: Credentials, settings: Settings): Message | null;
  /** The channel has no address of its own, so each connection must give one. */
  needsEndpoint: boolean;
  /** Says what is wrong with a code that the channel could never have issued, else null. */
  checkCode(kind: "hotel" | "room" | "rate", code: string): Message | null;

  limits: {
    /** How many nights ahead the channel deals in, whether it is sent them, fetches them or pushes them. */
    horizon: number;
    /** How long the channel may work on one request. */
    timeoutMs: number;
    /** The shortest wait between messages of any kind but polls; 0 where the channel publishes no rate limit. */
    minGapMs: number;
  };

  /**
   * Tries the credentials without changing anything. Where it is absent, `listRoomRates` does that. If it gives
   * a message for `reservations.read`, the check passes only if all of that can be read.
   */
  check?(link: Link<Credentials, Settings>): Promise<void> | Promise<string>;
  listRoomRates?(link: Link<Credentials, Settings>): Promise<ChannelRoomRate[]>;
  createHotel?: HotelCreation<Credentials, Settings>;
  /**
   * For a channel that leads to many sites: the address of its own page for connecting them, which signs
   * its visitor in. It is as secret as the credentials, so keep it out of the log.
   */
  sitesPage?(visitor: string, link: Link<Credentials, Settings>): Promise<string>;
}
