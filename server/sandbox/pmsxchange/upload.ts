import { requiredAttribute } from "../ota/elements";
import { invalid, missing } from "../ota/replies";
import { hotelCodeAt, type Service } from "../ota/services";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { element, nest } from "../xml/write-xml";

const STAY = "RoomStays/RoomStay";
const RATE = `${STAY}/RoomRates/RoomRate/Rates/Rate`;
const PROFILE = "ResGuests/ResGuest/Profiles/ProfileInfo/Profile";

/** What the upload's table demands of each element that is there: children, and attributes after "@". */
const REQUIRED: Record<string, string[]> = {
  "": ["@CreateDateTime", "POS", "UniqueID", "RoomStays", "ResGlobalInfo"],
  "POS/Source": ["RequestorID"],
  "POS/Source/BookingChannel": ["@Type", "CompanyName"],
  "POS/Source/BookingChannel/CompanyName": ["@Code"],
  UniqueID: ["@ID"],
  RoomStays: ["RoomStay"],
  [STAY]: ["GuestCounts", "TimeSpan"],
  [`${STAY}/TimeSpan`]: ["@Start", "@End"],
  [`${STAY}/GuestCounts/GuestCount`]: ["@AgeQualifyingCode", "@Count"],
  [`${STAY}/RoomRates/RoomRate`]: ["@EffectiveDate", "@ExpireDate"],
  [RATE]: ["@UnitMultiplier", "@EffectiveDate", "@ExpireDate", "Base", "Total"],
  [`${RATE}/Base`]: ["@CurrencyCode"],
  [`${STAY}/Discount`]: ["DiscountReason"],
  [`${STAY}/Comments/Comment`]: ["Text"],
  "ResGuests/ResGuest/ArrivalTransport": ["TransportInfo"],
  "ResGuests/ResGuest/DepartureTransport": ["TransportInfo"],
  BillingInstructionCode: ["@BillingCode"],
  [`${STAY}/RatePlans/RatePlan/RatePlanDescription`]: ["Text"],
  "Services/Service": ["@Inclusive", "@Quantity"],
  [PROFILE]: ["@ProfileType", "@ShareAllOptOutInd", "@ShareAllMarketInd"],
  [`${PROFILE}/Customer/PersonName`]: ["Surname"],
  ResGlobalInfo: ["Total", "BasicPropertyInfo"],
  "ResGlobalInfo/Total": ["@CurrencyCode"],
  "ResGlobalInfo/Total/TPA_Extensions/Total": ["@includesCommission"],
  "ResGlobalInfo/DepositPayments/GuaranteePayment": ["AmountPercent"],
  "ResGlobalInfo/DepositPayments/GuaranteePayment/AmountPercent": ["@Amount", "@CurrencyCode"],
  "ResGlobalInfo/Profiles/ProfileInfo/UniqueID": ["@Type", "@ID"],
};

/** Inference: an upload that breaks the rules on who sent it and whose ids it holds is refused. */
function checkOrigin(reservation: XmlElement): void {
  const source = find(reservation, "POS", "Source");
  if (find(source, "RequestorID")?.attributes.Type !== "10") throw invalid("RequestorID must be of type 10");
  const types = findAll(reservation, "ResGlobalInfo", "HotelReservationIDs", "HotelReservationID").map(
    ({ attributes }) => attributes.ResID_Type,
  );
  if (types.filter((type) => type === "14").length !== 1)
    throw invalid("One HotelReservationID must be of type 14, the property system's own");
  const soldOnline = find(source, "BookingChannel")?.attributes.Type === "7";
  if (soldOnline && !types.includes("25") && !types.includes("29"))
    throw missing("A HotelReservationID of type 25 (SiteMinder's) or 29 (a direct channel's)");
}

function checkReservation(reservation: XmlElement): void {
  for (const [path, parts] of Object.entries(REQUIRED)) {
    for (const owner of findAll(reservation, ...path.split("/").filter(Boolean))) {
      for (const part of parts) {
        if (part.startsWith("@")) requiredAttribute(owner, part.slice(1));
        else if (!find(owner, part)) throw missing(`${owner.name}/${part}`);
      }
    }
  }
  checkOrigin(reservation);
  const { ResStatus = "Commit" } = reservation.attributes;
  if (!["Commit", "Modify", "Cancel"].includes(ResStatus)) throw invalid(`Unknown ResStatus ${ResStatus}`);
  if (ResStatus !== "Commit") requiredAttribute(reservation, "LastModifyDateTime");
}

/** Checks a reservation for the apps behind SiteMinder Exchange. It moves no count, and stays in the request record only. */
export const UPLOAD: Service = {
  operation: "upload",
  hotelCodeIn: hotelCodeAt("HotelReservations/HotelReservation/ResGlobalInfo/BasicPropertyInfo"),
  answer(message) {
    const [reservation, second] = findAll(message, "HotelReservations", "HotelReservation");
    if (!reservation || second) throw invalid("A request holds one HotelReservation");
    checkReservation(reservation);
    const id = element("UniqueID", { Type: 14, ID: find(reservation, "UniqueID")?.attributes.ID });
    return [nest("HotelReservations/HotelReservation", id)];
  },
};
