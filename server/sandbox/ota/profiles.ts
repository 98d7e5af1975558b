import type { Guest, Revision } from "../core/state";
import { element, type Markup, nest } from "../xml/write-xml";

type Desk = NonNullable<Revision["desk"]>;

/** Gender and birth date go on a passport, as in The Hotel Network's table. Its number is made up. */
function customer(guest: Guest & Desk["profile"], membership?: Desk["membership"]): Markup {
  const { title, firstName, middleName, lastName, phone, email, address, gender, birthDate, vip } = guest;
  const details = element(
    "Customer",
    { VIP_Indicator: vip === undefined ? undefined : String(vip) },
    nest(
      "PersonName",
      title && nest("NamePrefix", title),
      nest("GivenName", firstName),
      middleName && nest("MiddleName", middleName),
      nest("Surname", lastName),
    ),
    phone && element("Telephone", { PhoneNumber: phone }),
    email && nest("Email", email),
    address &&
      nest(
        "Address",
        nest("AddressLine", address.line),
        nest("CityName", address.city),
        nest("PostalCode", address.postalCode),
        element("CountryName", { Code: address.country }),
      ),
    (gender || birthDate) &&
      element("Document", { DocID: "SBX0000001", DocType: 2, Gender: gender, BirthDate: birthDate }),
    membership &&
      element("CustLoyalty", {
        ProgramID: membership.programme,
        MembershipID: membership.number,
        ExpireDate: membership.expiresOn,
      }),
  );
  return nest("ProfileInfo", element("Profile", { ProfileType: 1 }, details));
}

const firm = (ProfileType: number, Type: number, given: Desk["company"]) =>
  given &&
  nest(
    "ProfileInfo",
    element("UniqueID", { Type, ID: given.id }),
    element(
      "Profile",
      { ProfileType },
      nest(
        "CompanyInfo",
        nest("CompanyName", given.name),
        given.phone && element("TelephoneInfo", { PhoneNumber: given.phone }),
      ),
    ),
  );

export const guestProfiles = ({ guest, desk }: Revision) =>
  nest("Profiles", customer({ ...guest, ...desk?.profile }, desk?.membership));

export const bookingProfiles = ({ guest, desk }: Revision) =>
  nest("Profiles", customer(guest), firm(3, 4, desk?.company), firm(4, 5, desk?.travelAgent));

/** The booking's guest is number 1, and these follow. */
export const companionNumbers = ({ desk }: Revision) => (desk?.companions ?? []).map((_, index) => index + 2);

export const companions = ({ desk }: Revision) =>
  (desk?.companions ?? []).map((one, index) =>
    element(
      "ResGuest",
      { ResGuestRPH: index + 2, PrimaryIndicator: "false" },
      nest("Profiles", customer(one)),
    ),
  );
