import { asMessage, listParam, type Message, msg, nightParam, type Param } from "../message";
import type { Night } from "../night";
import { wordsOf } from "../typed/text";

export interface PostalAddress {
  lines: string[];
  postalCode?: string;
  city?: string;
  region?: string;
  /** ISO 3166 alpha-2, upper case. */
  country?: string;
  /** Where the channel gives no code. */
  countryName?: string;
}

export interface Contacts {
  email?: string;
  phone?: string;
  address?: PostalAddress;
}

export const GENDERS = ["female", "male"] as const;
export const TRAVEL_PURPOSES = ["business", "leisure"] as const;

/** Somebody whom a booking names. */
export interface Person extends Contacts {
  /** Given name and surname, by which the booking's guest or a stay's `guestName` finds them. */
  name: string;
  title?: string;
  givenName?: string;
  middleName?: string;
  surname?: string;
  gender?: (typeof GENDERS)[number];
  birthDate?: Night;
  vip?: boolean;
  /** The position of their stay among the booking's, where the channel says. */
  stay?: number;
  /** For a traveller on the guest's profile, who need not be staying: "Spouse", in the channel's words. */
  relation?: string;
}

/** A company or a travel agent. */
export interface Organisation extends Contacts {
  name: string;
  /** A corporate, tax or IATA number. */
  number?: string;
  contactPerson?: Person;
}

/** What a channel says of the people and firms behind a booking. All of it counts as the guest's own data. */
export interface Profiles {
  /** The booking's guest is among them. */
  people: Person[];
  company?: Organisation;
  agent?: Organisation;
  travelPurpose?: (typeof TRAVEL_PURPOSES)[number];
}

/** The same for "ZOE CASE" and "Zoë Case", since one message may spell its guest both ways. */
export const nameKey = (name: string | undefined = "") => wordsOf(name).join(" ") || name;

export function personNamed(profiles: Profiles | null | undefined, name: string | undefined) {
  const key = nameKey(name);
  return profiles?.people.find((person) => nameKey(person.name) === key);
}

/** "Dr Ada Mary Example" */
export function fullName({ name, title, givenName, middleName, surname }: Person): string {
  const parts = middleName ? [givenName, middleName, surname] : [name];
  return [title, ...parts].filter(Boolean).join(" ");
}

export function addressLine(address: PostalAddress): string {
  const { lines, postalCode, city, region, country = address.countryName } = address;
  return [...lines, [postalCode, city].filter(Boolean).join(" "), region, country].filter(Boolean).join(", ");
}

const present = (parts: (Param | false | undefined)[]) => parts.flatMap((part) => (part ? [part] : []));

const contactsOf = ({ email, phone, address }: Contacts) => [email, phone, address && addressLine(address)];

/** What is known of a person besides a name and contacts. */
export function traitsOf({ relation, gender, birthDate }: Person): Param[] {
  return present([
    relation,
    gender && msg(`profile.${gender}`),
    birthDate && msg("profile.born", { date: nightParam(birthDate) }),
  ]);
}

function describeOrganisation(firm: Organisation): Param[] {
  const { contactPerson: person } = firm;
  const ofPerson = person ? [fullName(person), ...contactsOf(person)] : [];
  return present([firm.number, ...contactsOf(firm), ...ofPerson]);
}

/** On one line, all that the booking does not show anyway: the guest's contacts, and the names on the rooms. */
export function describeProfiles(
  { people, company, agent, travelPurpose }: Profiles,
  guestName: string | undefined,
  roomNames: (string | undefined)[],
): Message | null {
  const ofPeople = people.map((person) => {
    const contacts = person.name === guestName ? [] : contactsOf(person);
    const facts = present([person.vip && msg("profile.vip"), ...traitsOf(person), ...contacts]);
    const isShown = [guestName, ...roomNames].includes(fullName(person));
    return isShown && facts.length === 0 ? [] : [fullName(person), ...facts];
  });
  const ofFirms = [company, agent].map((firm) => {
    const facts = firm ? describeOrganisation(firm) : [];
    return firm && facts.length > 0 ? [firm.name, ...facts] : [];
  });
  const [first, ...rest] = [
    ...ofPeople,
    ...ofFirms,
    present([travelPurpose && msg(`profile.${travelPurpose}`)]),
  ]
    .filter((facts) => facts.length > 0)
    .map((facts) => listParam(facts, "comma"));
  if (!first) return null;
  return rest.reduce<Message>((before, next) => msg("profile.andThen", { before, next }), asMessage(first));
}
