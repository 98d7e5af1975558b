import { isUndefined, omitBy } from "es-toolkit";
import {
  GENDERS,
  nameKey,
  type Organisation,
  type Person,
  type PostalAddress,
  type Profiles,
} from "@/domain/reservations/profiles";
import type { Revision } from "@/domain/reservations/revision";
import { distinct, joined, readCountry, readNight, unlessUnreadable } from "./reading";
import { cut } from "./xml/write";

// None of this decides a room, so what cannot be read is left out and the booking is still taken.

const MAX_PEOPLE = 200;
const MAX_LINES = 5;

type Text = string | undefined;

const short = (text: Text) => cut(text, 255);

/** A member that is there and undefined would hide what an earlier revision knew. */
const known = <T extends object>(record: T) => omitBy({ ...record }, isUndefined) as T;

export const readDate = (text: Text) => unlessUnreadable(() => readNight(text, "date")) ?? undefined;

export function readAddress(
  lines: Text[],
  parts: Partial<Record<"postalCode" | "city" | "region" | "country", Text>> = {},
): PostalAddress | undefined {
  const country = readCountry(parts.country);
  const address = known({
    lines: distinct(lines.map(short)).slice(0, MAX_LINES),
    postalCode: short(parts.postalCode),
    city: short(parts.city),
    region: short(parts.region),
    country,
    countryName: country ? undefined : short(parts.country),
  });
  return address.lines.length > 0 || Object.keys(address).length > 1 ? address : undefined;
}

type StatedPerson = Omit<Person, "name" | "gender"> & { gender?: Text };

/** Nobody, unless they have a name. */
export function readPerson(stated: StatedPerson): Person | undefined {
  const name = joined([stated.givenName, stated.surname], " ");
  if (!name) return undefined;
  return known({
    ...stated,
    name,
    title: short(stated.title),
    middleName: short(stated.middleName),
    relation: short(stated.relation),
    gender: GENDERS.find((gender) => gender === stated.gender?.toLowerCase()),
    birthDate: readDate(stated.birthDate),
  });
}

export function readOrganisation({ name, ...rest }: Partial<Organisation>): Organisation | undefined {
  return name ? known({ ...rest, name, number: short(rest.number) }) : undefined;
}

/** A message names its guest several times. Two birth dates tell a parent from a child of the same name. */
function onceEach(stated: Person[]): Person[] {
  const people: { key: string; person: Person }[] = [];
  for (const person of stated.slice(0, MAX_PEOPLE)) {
    const key = nameKey(person.name);
    const mayBeSame = ({ birthDate }: Person) =>
      !birthDate || !person.birthDate || birthDate === person.birthDate;
    const same = people.find((other) => other.key === key && mayBeSame(other.person));
    if (same) same.person = { ...person, ...same.person };
    else people.push({ key, person });
  }
  return people.map(({ person }) => person);
}

/** Has no member where the booking names nobody. The booking's guest must come first. */
export function profilesOf(
  stated: (Person | undefined)[],
  others: Omit<Profiles, "people"> = {},
): Pick<Revision, "profiles"> {
  const people = onceEach(stated.filter((person) => person !== undefined));
  const rest = known(others);
  return people.length > 0 || Object.keys(rest).length > 0 ? { profiles: { people, ...rest } } : {};
}
