import type { ChannelAccount } from "./contract/account";
import type { Calendar } from "./contract/calendar";
import type { Consent } from "./contract/consent";
import type { Deliveries } from "./contract/deliveries";
import type { Inbound } from "./contract/inbound";
import type { Landing } from "./contract/landing";
import type { Listings } from "./contract/listings";
import type { Promotions } from "./contract/promotions";
import type { PropertySystem } from "./contract/property-system";
import type { ReservationSource } from "./contract/reservations";
import type { Terms } from "./contract/terms";
import type { Loss } from "./loss";
import type { ShopFront } from "./shop-front";

/**
 * Everything that Roomwire knows about one channel: an account, and the capabilities that the channel
 * has. Only functions given a `Link` do I/O.
 */
export interface Connector<Credentials = unknown, Settings = unknown>
  extends ChannelAccount<Credentials, Settings> {
  consent?: Consent<Credentials, Settings>;
  calendar?: Calendar<Credentials, Settings>;
  reservations?: ReservationSource<Credentials, Settings>;
  deliveries?: Deliveries<Credentials, Settings>;
  propertySystem?: PropertySystem<Credentials, Settings>;
  inbound?: Inbound<Settings>;
  landing?: Landing<Settings>;
  listings?: Listings<Credentials>;
  promotions?: Promotions;
  /** Roomwire itself shows the offers and takes the bookings. A property has one such connection at most. */
  bookingPage?: boolean;
  /** It is given `hotel.content`: the address, descriptions and photos, which are not read for the others. */
  takesContent?: boolean;

  /** What the hotel can set and the channel cannot show. A channel that is sent no calendar has some too. */
  losses(terms: Terms<Settings>): Loss[];
  /** How the channel sells what it is sent. Absent for one that takes no prices. */
  shopFront?: ShopFront<Settings>;
}

/** A connector whose channel is sent the calendar. */
export interface CalendarConnector<Credentials = unknown, Settings = unknown>
  extends Connector<Credentials, Settings> {
  calendar: Calendar<Credentials, Settings>;
}
