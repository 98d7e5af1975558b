export const MAX_ADULTS = 50;
export const MAX_GUESTS = 100;

/** The limits of a room for so many guests, of whom any but one may be a child. */
export function roomFor(guests: number) {
  return { maxAdults: guests, maxChildren: Math.max(0, guests - 1), maxOccupancy: guests };
}

/** The room types that the short first set-up takes. More are added one by one. */
export const MAX_FIRST_ROOMS = 20;
