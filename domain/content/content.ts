import type { Photo } from "./photo";
import type { Texts } from "./texts";
import type { BedKind, PropertyAmenity, RoomAmenity, Serving, View } from "./vocabulary";

// What guests are told about a hotel. No price or count rests on it, so it is no part of the catalog.

export interface Address {
  street: string | null;
  postalCode: string | null;
  city: string | null;
  region: string | null;
  /** ISO 3166 alpha-2, upper case. */
  country: string | null;
}

export interface PropertyDetails {
  descriptions: Texts;
  address: Address | null;
  position: { latitude: number; longitude: number } | null;
  phone: string | null;
  email: string | null;
  website: string | null;
  /** Such as "15:00", at the hotel. */
  checkInFrom: string | null;
  checkInUntil: string | null;
  checkOutUntil: string | null;
  amenities: PropertyAmenity[];
}

export interface Bed {
  kind: BedKind;
  count: number;
  /** Of each of them, in whole centimetres. */
  widthCm?: number | null;
  lengthCm?: number | null;
}

export interface RoomTypeDetails {
  descriptions: Texts;
  beds: Bed[];
  squareMetres: number | null;
  amenities: RoomAmenity[];
  views: View[];
}

export interface RatePlanDetails {
  descriptions: Texts;
  /** These count only while the plan includes the meal. See `servedMeals`. */
  breakfastServed: Serving[];
  dinnerServed: Serving[];
}

export const NO_PROPERTY_DETAILS: PropertyDetails = {
  descriptions: {},
  address: null,
  position: null,
  phone: null,
  email: null,
  website: null,
  checkInFrom: null,
  checkInUntil: null,
  checkOutUntil: null,
  amenities: [],
};

export const NO_ROOM_TYPE_DETAILS: RoomTypeDetails = {
  descriptions: {},
  beds: [],
  squareMetres: null,
  amenities: [],
  views: [],
};

export const NO_RATE_PLAN_DETAILS: RatePlanDetails = {
  descriptions: {},
  breakfastServed: [],
  dinnerServed: [],
};

/** Photos are in the hotel's order, and the first is the main one. */
export type PropertyContent = PropertyDetails & { photos: Photo[] };
export type RoomTypeContent = RoomTypeDetails & { photos: Photo[] };
export type RatePlanContent = RatePlanDetails & { photos: Photo[] };

/** All of one property's. What nobody has described is there too, with nothing in it. */
export interface Content {
  property: PropertyContent;
  roomType(id: number): RoomTypeContent;
  ratePlan(id: number): RatePlanContent;
}
