import { nameKey, type Person, personNamed } from "@/domain/reservations/profiles";
import type { Revision } from "@/domain/reservations/revision";

/** Inference, where the channel did not say: a name's last word is the surname. */
export function namePartsOf({ name, givenName, surname }: Pick<Person, "name" | "givenName" | "surname">) {
  if (surname) return { givenName, surname };
  const [, before, last = name.trim()] = /^(.*\S)\s+(\S+)$/s.exec(name.trim()) ?? [];
  return { givenName: before, surname: last };
}

/** All that a booking holds of one person, for a property system. */
export function personCalled(name: string, { guest, profiles }: Revision): Person {
  const person = personNamed(profiles, name) ?? { name };
  if (guest?.name !== name) return person;
  const { address: line, country } = guest;
  const address = line || country ? { lines: line ? [line] : [], country } : undefined;
  return {
    ...person,
    email: guest.email ?? person.email,
    phone: person.phone ?? guest.phone,
    address: person.address ?? address,
  };
}

/** Those who are named besides the booking's guest and the name on each room, and are staying. */
export function furtherGuests({ guest, stays, profiles }: Revision): Person[] {
  const listed = new Set([guest?.name, ...stays.map(({ guestName }) => guestName)].map(nameKey));
  // A listed name stands for the first who bears it, so a namesake is a further guest.
  return (profiles?.people ?? []).filter(({ name, relation }) => !listed.delete(nameKey(name)) && !relation);
}

/** Who shares a room with the guest whose name is on it. Somebody with no room of their own is in the first. */
export function roommates(details: Revision, position: number): Person[] {
  const { guest, stays, profiles } = details;
  const booker = personNamed(profiles, guest?.name);
  const isBookerHere =
    booker?.stay === position && nameKey(stays[position]?.guestName ?? booker.name) !== nameKey(booker.name);
  return [
    ...(isBookerHere ? [personCalled(booker.name, details)] : []),
    ...furtherGuests(details).filter(({ stay = 0 }) => stay === position),
  ];
}
