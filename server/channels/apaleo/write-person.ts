import { capitalize } from "es-toolkit";
import type { Person, PostalAddress } from "@/domain/reservations/profiles";
import type { Revision } from "@/domain/reservations/revision";
import { namePartsOf, personCalled } from "../forwarded-people";
import { joined } from "../reading";
import { countryCodeOf } from "./country";

/** apaleo demands a last name, which a calendar entry or an erased booking has none of. */
export const NAMELESS = { lastName: "Guest" };

/** apaleo takes no others. */
const TITLES = ["Mr", "Mrs", "Ms", "Dr", "Prof"];

/** A region is wanted as an ISO code, which channels do not give, so it goes on the second line. */
function writeAddress({ lines, postalCode, city, region, country, countryName }: PostalAddress) {
  const [addressLine1, ...more] = lines;
  const addressLine2 = joined([...more, region, countryName], ", ");
  const address = { addressLine1, addressLine2, postalCode, city, countryCode: countryCodeOf(country) };
  return Object.values(address).some(Boolean) ? address : undefined;
}

export function writePerson(person: Person) {
  const { title, middleName, gender, birthDate, email, phone, address } = person;
  const { givenName, surname } = namePartsOf(person);
  return {
    title: TITLES.find((one) => one.toLowerCase() === title?.replace(/\.$/, "").toLowerCase()),
    gender: gender && capitalize(gender),
    firstName: givenName,
    middleInitial: middleName && [...middleName][0],
    lastName: surname || NAMELESS.lastName,
    birthDate,
    email,
    phone,
    address: address && writeAddress(address),
  };
}

/** The booking's guest has its company. */
export function writeGuest(name: string, details: Revision) {
  const { guest, profiles } = details;
  const company = name === guest?.name && (guest.company ?? profiles?.company?.name);
  return { ...writePerson(personCalled(name, details)), company: company ? { name: company } : undefined };
}
