import type { Profiles } from "@/domain/reservations/profiles";
import type { Revision } from "@/domain/reservations/revision";
import { profilesOf, readAddress, readOrganisation, readPerson } from "../profiles";
import { joined } from "../reading";
import type { XmlElement } from "../xml/parse";

export const PROFILE = "Profiles/ProfileInfo/Profile";

/** OpenTravel's types of profile. */
export const PROFILE_TYPE = { customer: "1", company: "3", agent: "4" };

/** Inference: the first two entries of OpenTravel's list of travel purposes. */
const PURPOSES = new Map<string | undefined, Profiles["travelPurpose"]>([
  ["1", "leisure"],
  ["2", "business"],
]);

export const isTrue = (text: string | undefined) => /^(?:true|1)$/i.test(text ?? "");

/** Whoever may have a profile: the booking's customer first, then its primary guest, then the others. */
export function ownersOfProfiles(reservation: XmlElement): XmlElement[] {
  const guests = reservation.all("ResGuests/ResGuest");
  const primary = guests.filter((guest) => isTrue(guest.text("@PrimaryIndicator")));
  return [...new Set([...reservation.all("ResGlobalInfo"), ...primary, ...guests])];
}

export function readTelephone(phone: XmlElement | undefined): string | undefined {
  const country = phone?.text("@CountryAccessCode");
  return joined([country && `+${country}`, phone?.text("@AreaCityCode"), phone?.text("@PhoneNumber")], " ");
}

function addressIn(address: XmlElement | undefined) {
  return readAddress(address?.texts("AddressLine") ?? [], {
    postalCode: address?.text("PostalCode"),
    city: address?.text("CityName"),
    region: address?.text("StateProv") ?? address?.text("StateProv/@StateCode"),
    country: address?.text("CountryName/@Code") ?? address?.text("CountryName"),
  });
}

/** A customer, a related traveller or a firm's contact. The Hotel Network has two of these only on a document. */
function personIn(person: XmlElement, stay?: number) {
  const vip = person.text("@VIP_Indicator");
  return readPerson({
    title: joined(person.texts("PersonName/NamePrefix"), " "),
    givenName: person.text("PersonName/GivenName"),
    middleName: joined(
      [...person.texts("PersonName/GivenName").slice(1), ...person.texts("PersonName/MiddleName")],
      " ",
    ),
    surname: person.text("PersonName/Surname"),
    gender: person.text("@Gender") ?? person.text("Document/@Gender"),
    birthDate: person.text("@BirthDate") ?? person.text("Document/@BirthDate"),
    vip: vip === undefined ? undefined : isTrue(vip),
    relation: person.name === "RelatedTraveler" ? (person.text("@Relation") ?? "Other") : undefined,
    email: person.text("Email"),
    phone: readTelephone(person.first("Telephone")),
    address: addressIn(person.first("Address")),
    stay,
  });
}

function organisationIn(owners: XmlElement[], type: string) {
  const info = owners
    .flatMap((owner) => owner.all("Profiles/ProfileInfo"))
    .find((one) => one.text("Profile/@ProfileType") === type);
  const firm = info?.first("Profile/CompanyInfo");
  const contact = firm?.first("ContactPerson");
  return readOrganisation({
    name: firm?.text("CompanyName"),
    number: info?.text("UniqueID/@ID") ?? firm?.text("CompanyName/@Code"),
    email: firm?.text("Email"),
    phone: readTelephone(firm?.first("TelephoneInfo")),
    address: addressIn(firm?.first("AddressInfo")),
    contactPerson: contact && personIn(contact),
  });
}

/** `stayOf` gives the position of a guest's stay by their ResGuestRPH. */
export function readProfiles(
  reservation: XmlElement,
  stayOf: Map<string, number>,
): Pick<Revision, "profiles"> {
  const owners = ownersOfProfiles(reservation);
  const customers = owners.flatMap((owner) =>
    owner
      .all(`${PROFILE}/Customer`)
      .map((one) => personIn(one, stayOf.get(owner.text("@ResGuestRPH") ?? ""))),
  );
  const within = (path: string) => owners.flatMap((owner) => owner.all(`${PROFILE}/${path}`));
  const related = within("Customer/RelatedTraveler").map((one) => personIn(one));
  const purposes = within("PrefCollections/PrefCollection").map((one) =>
    PURPOSES.get(one.text("@TravelPurpose")),
  );
  return profilesOf([...customers, ...related], {
    company: organisationIn(owners, PROFILE_TYPE.company),
    agent: organisationIn(owners, PROFILE_TYPE.agent),
    travelPurpose: purposes.find(Boolean),
  });
}
