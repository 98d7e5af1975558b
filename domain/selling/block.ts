import type { Minor } from "../money";
import type { Night } from "../night";

export const OPEN_STATUSES = ["tentative", "definite"] as const;
export const BLOCK_STATUSES = [...OPEN_STATUSES, "released", "cancelled"] as const;
export type BlockStatus = (typeof BLOCK_STATUSES)[number];

export const MAX_BLOCK_NIGHTS = 366;
export const MAX_OTHER_CONTACTS = 8;

/** What goes on the group's own bill. The guests pay the rest. */
export const GROUP_PAYS = ["nothing", "room", "room-and-tax", "everything"] as const;

/** What was agreed about paying and booking. An absent member says nothing. */
export interface Arrangements {
  groupPays?: (typeof GROUP_PAYS)[number];
  groupPaysFoodAndDrink?: boolean;
  /** How its guests book, as a code that the other system knows. */
  bookingMethod?: string;
}

/** A night's charges on top of a price that is for up to `adults` adults. */
export interface ExtraGuests {
  adults: number;
  perAdult: Minor;
  perChild: Minor;
}

/** So many of the rooms are free: outright, or for every `perRoomsSold` that the group takes. */
export interface Complimentary {
  rooms: number;
  perRoomsSold: number | null;
}

export const PHONE_KINDS = ["office", "home", "mobile"] as const;
export const EMAIL_KINDS = ["business", "personal"] as const;

export interface BlockContact {
  /** Given name and surname alone, so that it can be matched with a guest's. */
  name: string;
  title?: string;
  middleName?: string;
  company?: string;
  companyCode?: string;
  /** Who issued that code, such as IATA or DUNS. */
  companyCodeContext?: string;
  email?: string;
  emailKind?: (typeof EMAIL_KINDS)[number];
  phone?: string;
  phoneKind?: (typeof PHONE_KINDS)[number];
  /** A second number, where `phone` is not the mobile one. */
  mobile?: string;
  fax?: string;
  /** On one line. */
  address?: string;
}

/** What a block says of itself, apart from its rooms. */
export interface BlockTerms {
  code: string;
  name: string;
  status: BlockStatus;
  /** The last day on which the group can book. Null: it is held until someone releases it. */
  cutOff: Night | null;
  contact: BlockContact | null;
  otherContacts?: BlockContact[];
  arrangements?: Arrangements;
  description: string;
}

/** One room type on one night of a block. */
export interface Allocation {
  night: Night;
  rooms: number;
  /** Per room, and without `extraGuests` for any party that fits. Null: the rate plan's own price. */
  price: Minor | null;
  extraGuests?: ExtraGuests | null;
  complimentary?: Complimentary | null;
  /** Picked up in another system. They have no reservation here, so they stay held after a release. */
  takenElsewhere: number;
}

/** What the adults of a party add to a block's price. */
export function chargeForAdults(extra: ExtraGuests | null | undefined, adults: number): Minor {
  return extra ? Math.max(0, adults - extra.adults) * extra.perAdult : 0;
}

export function isOpen({ status }: Pick<BlockTerms, "status">): boolean {
  return status === "tentative" || status === "definite";
}

/** The rooms that reservations here can still pick up. */
export function roomsLeft({ rooms, takenElsewhere, pickedUp }: Allocation & { pickedUp: number }): number {
  return Math.max(0, rooms - takenElsewhere - pickedUp);
}

/** The group's reservations can have more rooms than the block had for them. Those did not come from it. */
export function roomsPickedUp(night: Allocation & { pickedUp: number }): number {
  return Math.min(night.pickedUp, roomsLeft({ ...night, pickedUp: 0 }));
}

/** The rooms that an open block keeps off sale, which is the most that its release can keep. */
export function roomsHeld(
  night: Pick<Allocation, "rooms" | "takenElsewhere"> & { pickedUp: number },
): number {
  return Math.max(night.takenElsewhere, night.rooms - night.pickedUp);
}
