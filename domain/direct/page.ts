import type { Texts } from "../content/texts";
import type { Minor } from "../money";
import type { ExtraBasis } from "../reservations/revision";

/** The id of the booking page among the channels. */
export const PAGE_CHANNEL = "direct";

export const isBookingPage = ({ channel }: { channel: string }) => channel === PAGE_CHANNEL;

/** Ways in which a page would let its guests down, the worst first. */
export const PAGE_WARNINGS = [
  "nothing-on-sale",
  "no-prices",
  "local-address",
  "no-mail",
  "nobody-told",
  "no-contact",
] as const;

export const MAX_EXTRAS = 20;

/** Something that a guest can add to a booking, such as parking. */
export interface Extra {
  /** Random, and kept when it is renamed. */
  id: string;
  names: Texts;
  /** In the property's currency, with every tax. */
  amount: Minor;
  basis: ExtraBasis;
  /** How many a booking may take. */
  most: number;
}

/** What a hotel has set for its booking page. All of it is optional. */
export interface BookingPage {
  /** "#0b5755" */
  colour: string | null;
  logo: { id: string; width: number; height: number } | null;
  terms: Texts;
  privacy: Texts;
  extras: Extra[];
}

export const PLAIN_PAGE: BookingPage = { colour: null, logo: null, terms: {}, privacy: {}, extras: [] };

/** That of a page which has chosen none. */
export const USUAL_COLOUR = "#2553c7";

export const logoPath = (id: string) => `/api/book/logo/${id}`;

/** Black or white, whichever reads better on the colour. The better of the two always meets WCAG's 4.5 to 1. */
export function textColourOn(colour: string): string {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const part = Number.parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  }, 0);
  return (luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? "#000000" : "#ffffff";
}

/** Stored as the author of what a guest does to their own booking. A page words it for its reader. */
export const BY_GUEST = "The guest";
