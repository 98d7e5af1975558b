export const profile = {
  female: "female",
  male: "male",
  born: "born {date}",
  vip: "VIP",
  business: "Business trip",
  leisure: "Leisure trip",
  others: "Also named on the booking",
  memberUntil: "{programme} member {number}, until {date}",
  andThen: "{before}; {next}",
} as const;

export const blockContact = {
  more: "More details",
  title: "Title",
  middleName: "Middle name",
  fax: "Fax",
  companyCode: "Company code",
  companyCodeContext: "Code issued by",
  phoneKind: "Kind of number",
  emailKind: "Kind of mailbox",
  unstated: "Not stated",
  office: "Office",
  home: "Home",
  mobile: "Mobile",
  business: "Business",
  personal: "Personal",
  marked: "{value} ({kind})",
} as const;
