import { type BlockContact, EMAIL_KINDS } from "@/domain/selling/block";
import { namePartsOf } from "../forwarded-people";
import { isTrue, readTelephone } from "../ota/profiles";
import { joined } from "../reading";
import type { XmlElement } from "../xml/parse";
import { type Content, cut, nest, optionalText, tag } from "../xml/write";

/** The codes of the vendor's table. */
const TECH = { voice: "1", fax: "3", mobile: "5" };
const LOCATION = { home: "7", office: "8", mobile: undefined };
const EMAIL = { personal: "1", business: "2" };

function kindOf(phone: XmlElement | undefined): BlockContact["phoneKind"] {
  if (phone?.text("@PhoneTechType") === TECH.mobile) return "mobile";
  return (["home", "office"] as const).find((kind) => LOCATION[kind] === phone?.text("@PhoneLocationType"));
}

function readPhones(contact: XmlElement) {
  const all = contact.all("Telephone");
  const isFax = (one: XmlElement) => one.text("@PhoneTechType") === TECH.fax;
  const spoken = all.filter((one) => !isFax(one));
  const main = spoken.find((one) => isTrue(one.text("@DefaultInd"))) ?? spoken[0];
  return {
    phone: readTelephone(main),
    phoneKind: kindOf(main),
    mobile: readTelephone(spoken.find((one) => one !== main && kindOf(one) === "mobile")),
    fax: readTelephone(all.find(isFax)),
  };
}

function addressOf(contact: XmlElement): string | undefined {
  const address = contact.first("Address");
  const parts = [
    ...(address?.texts("AddressLine") ?? []),
    address?.text("CityName"),
    address?.text("StateProv") ?? address?.text("StateProv/@StateCode"),
    address?.text("PostalCode"),
    address?.text("CountryName") ?? address?.text("CountryName/@Code"),
  ];
  return cut(joined(parts, ", "), 255);
}

export function readContact(contact: XmlElement | undefined): BlockContact | null {
  if (!contact) return null;
  const company = contact.text("CompanyName") ?? contact.text("CompanyName/@CompanyShortName");
  const name =
    joined([contact.text("PersonName/GivenName"), contact.text("PersonName/Surname")], " ") ?? company;
  if (!name) return null;
  return {
    name,
    title: cut(contact.text("PersonName/NamePrefix"), 16),
    middleName: cut(contact.text("PersonName/MiddleName"), 64),
    company,
    companyCode: cut(contact.text("CompanyName/@Code"), 16),
    companyCodeContext: cut(contact.text("CompanyName/@CodeContext"), 32),
    email: contact.text("Email"),
    emailKind: EMAIL_KINDS.find((kind) => EMAIL[kind] === contact.first("Email")?.text("@EmailType")),
    ...readPhones(contact),
    address: addressOf(contact),
  };
}

const telephone = (number: string | undefined, PhoneTechType: string, PhoneLocationType?: string) =>
  number &&
  tag("Telephone", { PhoneNumber: cut(number, 32), PhoneTechType, PhoneLocationType, FormattedInd: "false" });

export function writeContact(contact: BlockContact): Content {
  const { name, title, middleName, phone, phoneKind, address, email, emailKind, company, companyCode } =
    contact;
  // The name may be a firm's, so it is split only where a title or a middle name shows it to be a person's.
  const { givenName, surname } = namePartsOf({ name, surname: title || middleName ? undefined : name });
  const code = companyCode ? { Code: companyCode, CodeContext: contact.companyCodeContext || undefined } : {};
  return nest(
    "Contact",
    nest(
      "PersonName",
      optionalText("NamePrefix", title, 16),
      optionalText("GivenName", givenName, 64),
      optionalText("MiddleName", middleName, 64),
      optionalText("Surname", surname, 64),
    ),
    telephone(phone, phoneKind === "mobile" ? TECH.mobile : TECH.voice, phoneKind && LOCATION[phoneKind]),
    telephone(contact.mobile, TECH.mobile),
    telephone(contact.fax, TECH.fax),
    // A contact must have an address, though none of its parts is required.
    address ? nest("Address/AddressLine", cut(address, 255)) : tag("Address"),
    email && tag("Email", { EmailType: emailKind && EMAIL[emailKind] }, cut(email, 128)),
    (company || companyCode) && tag("CompanyName", code, cut(company, 128)),
  );
}
