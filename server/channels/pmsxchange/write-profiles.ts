import type { Organisation, Person, PostalAddress } from "@/domain/reservations/profiles";
import type { Membership, Revision } from "@/domain/reservations/revision";
import { namePartsOf, personCalled } from "../forwarded-people";
import { PROFILE_TYPE } from "../ota/profiles";
import { type Content, cut, type Markup, nest, optionalText, tag } from "../xml/write";

/** In OpenTravel's list of id types. */
const AGENT_ID = "5";

/** Roomwire holds no consent to marketing, and no refusal. */
const NO_CONSENT = { ShareAllOptOutInd: "false", ShareAllMarketInd: "false" };

const telephone = (name: string, phone: string | undefined) =>
  phone && tag(name, { PhoneNumber: cut(phone, 32) });

function postalAddress(name: string, address: PostalAddress | undefined): Content {
  if (!address) return null;
  const { lines, city, postalCode, region, country, countryName } = address;
  return nest(
    name,
    lines.map((line) => optionalText("AddressLine", line, 255)),
    optionalText("CityName", city, 64),
    optionalText("PostalCode", postalCode, 16),
    optionalText("StateProv", region, 64),
    (country || countryName) && tag("CountryName", { Code: country }, cut(countryName, 64)),
  );
}

function personName(person: Person): Markup {
  const { givenName, surname } = namePartsOf(person);
  return nest(
    "PersonName",
    optionalText("NamePrefix", person.title, 16),
    optionalText("GivenName", givenName, 64),
    optionalText("MiddleName", person.middleName, 64),
    optionalText("Surname", surname, 64),
  );
}

const relatedTraveller = (person: Person) =>
  tag(
    "RelatedTraveler",
    { Relation: cut(person.relation, 32), BirthDate: person.birthDate },
    personName(person),
  );

const loyalty = ({ programme, number, expiresOn }: Membership) =>
  tag("CustLoyalty", { ProgramID: cut(programme, 16), MembershipID: cut(number, 32), ExpireDate: expiresOn });

/** SiteMinder's table has no gender. */
export function personProfile(person: Person, ofCustomer?: Content, besides?: Content): Markup {
  const { vip, birthDate, phone, email, address } = person;
  const customer = tag(
    "Customer",
    { VIP_Indicator: vip === undefined ? undefined : String(vip), BirthDate: birthDate },
    personName(person),
    telephone("Telephone", phone),
    optionalText("Email", email, 128),
    postalAddress("Address", address),
    ofCustomer,
  );
  return nest(
    "ProfileInfo",
    tag("Profile", { ProfileType: PROFILE_TYPE.customer, ...NO_CONSENT }, customer, besides),
  );
}

function companyInfo({ name, number, address, phone, email, contactPerson: contact }: Organisation): Markup {
  return nest(
    "CompanyInfo",
    // A code has 16 characters at most, and a part of one would be another company's.
    tag("CompanyName", { Code: cut(number, 16) === number ? number : undefined }, cut(name, 128)),
    postalAddress("AddressInfo", address),
    telephone("TelephoneInfo", phone),
    optionalText("Email", email, 128),
    contact &&
      nest(
        "ContactPerson",
        personName(contact),
        telephone("Telephone", contact.phone),
        postalAddress("Address", contact.address),
        optionalText("Email", contact.email, 128),
      ),
  );
}

/** The booking's guest has the company and the related travellers. The primary guest has the `memberships`. */
export function guestProfile(name: string, details: Revision, memberships: Membership[] = []): Markup {
  const { guest, profiles } = details;
  const person = personCalled(name, details);
  if (name !== guest?.name) return personProfile(person, memberships.map(loyalty));
  const related = (profiles?.people ?? []).filter((one) => one.relation && one.name !== name);
  const company = profiles?.company ?? (guest.company ? { name: guest.company } : undefined);
  const ofCustomer = [related.map(relatedTraveller), memberships.map(loyalty)];
  return personProfile(person, ofCustomer, company && companyInfo(company));
}

export function agentProfile({ travelAgent, profiles }: Revision): Content {
  const agent = profiles?.agent ?? (travelAgent && { name: travelAgent.name, number: travelAgent.id });
  if (!agent) return null;
  return nest(
    "ProfileInfo",
    agent.number && tag("UniqueID", { Type: AGENT_ID, ID: cut(agent.number, 32) }),
    tag(
      "Profile",
      { ProfileType: PROFILE_TYPE.agent, ...NO_CONSENT },
      companyInfo({ ...agent, number: undefined }),
    ),
  );
}
