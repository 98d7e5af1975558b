// Fixed words, so that each channel's own codes can be looked up from them. Add to a list, but never rename:
// they are stored, and programs send them. What a list leaves out of a room is unsaid, not denied.

export const BED_KINDS = [
  "single",
  "small-double",
  "double",
  "queen",
  "king",
  "sofa-bed",
  "bunk",
  "futon",
  "cot",
] as const;

export const ROOM_AMENITY_GROUPS = {
  room: [
    "wifi",
    "air-conditioning",
    "heating",
    "tv",
    "desk",
    "safe",
    "soundproofing",
    "balcony",
    "terrace",
    "non-smoking",
    "smoking",
    "wheelchair-accessible",
  ],
  bathroom: [
    "private-bathroom",
    "shared-bathroom",
    "shower",
    "bathtub",
    "separate-toilet",
    "accessible-toilet",
    "electronic-bidet",
    "hairdryer",
    "toiletries",
    "open-air-bath",
  ],
  kitchen: [
    "kettle",
    "coffee-machine",
    "minibar",
    "fridge",
    "microwave",
    "kitchen",
    "dishwasher",
    "washing-machine",
  ],
  kind: ["suite", "shared-room", "women-only", "men-only", "capsule", "outdoor", "japanese-style"],
} as const;

export const ROOM_AMENITIES = Object.values(ROOM_AMENITY_GROUPS).flat();

export const VIEWS = [
  "sea",
  "partial-sea",
  "beach",
  "bay",
  "harbour",
  "marina",
  "lagoon",
  "lake",
  "river",
  "pool",
  "garden",
  "courtyard",
  "park",
  "city",
  "street",
  "mountain",
  "piste",
  "forest",
  "countryside",
  "nature",
  "dune",
  "golf-course",
  "castle",
  "pyramid",
  "airport",
] as const;

export const PROPERTY_AMENITIES = [
  "free-wifi",
  "free-parking",
  "paid-parking",
  "ev-charging",
  "airport-shuttle",
  "24-hour-desk",
  "lift",
  "step-free-access",
  "restaurant",
  "bar",
  "room-service",
  "pool",
  "spa",
  "gym",
  "garden",
  "beach",
  "laundry",
  "luggage-storage",
  "bicycles",
  "meeting-rooms",
  "pets-allowed",
] as const;

export type BedKind = (typeof BED_KINDS)[number];
export type RoomAmenity = (typeof ROOM_AMENITIES)[number];
export type View = (typeof VIEWS)[number];
export type PropertyAmenity = (typeof PROPERTY_AMENITIES)[number];

/** Pairs of which a room can have only one. */
export const OPPOSITES: [RoomAmenity, RoomAmenity][] = [
  ["non-smoking", "smoking"],
  ["private-bathroom", "shared-bathroom"],
  ["women-only", "men-only"],
];

/** A meal can be served in several of these ways. A private space is one where the party meets no other guests. */
export const SERVINGS = ["buffet", "in-room", "private-space"] as const;
export type Serving = (typeof SERVINGS)[number];
