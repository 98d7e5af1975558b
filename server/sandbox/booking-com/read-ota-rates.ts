import { addDays, nightsUntil } from "../core/nights";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { night, type Setting, type Update } from "./read-updates";
import { schemaError } from "./replies";

/** An OTA amount is a whole number, with its decimal places beside it. */
function amountOf({ attributes }: XmlElement, name: string): string {
  const { [name]: digits = "", DecimalPlaces = "0" } = attributes;
  if (!/^\d{1,13}$/.test(digits) || !/^[0-2]$/.test(DecimalPlaces))
    throw schemaError(`${name} should be a whole number with 0 to 2 DecimalPlaces, not '${digits}'`);
  return (Number(digits) / 10 ** Number(DecimalPlaces)).toFixed(2);
}

function adultPrices(amounts: XmlElement[]): Setting[] {
  // Inference: beside a price for no stated number, the one for one guest is the single-use price.
  const isStandard = amounts.some(({ attributes }) => attributes.NumberOfGuests === undefined);
  return amounts.map((entry): Setting => {
    const amount = amountOf(entry, "AmountAfterTax");
    const stated = entry.attributes.NumberOfGuests;
    if (isStandard && stated === "1") return { key: "price1", kind: "single-price", amount };
    return { key: `price ${stated}`, kind: "price", amount, guests: stated ? Number(stated) : undefined };
  });
}

function childPrices(amounts: XmlElement): Setting {
  const prices = findAll(amounts, "AdditionalGuestAmount").map((entry) => {
    const { AgeQualifyingCode, AgeBucketID: bucket, MinAge: from, MaxAge: to, ...rest } = entry.attributes;
    if (AgeQualifyingCode !== "8") throw schemaError("AgeQualifyingCode should be 8");
    const amount = rest.Amount === undefined ? undefined : amountOf(entry, "Amount");
    return {
      bucket,
      from,
      to,
      amount,
      nth: rest.AdditionalGuestNumber,
      percent: rest.Percentage ?? rest.Percent,
    };
  });
  return { key: "additional_guests", kind: "children", prices };
}

/** `End` is the last night. */
export function readOtaRates(request: XmlElement): Update[] {
  const messages = findAll(request, "RateAmountMessages", "RateAmountMessage");
  if (messages.length === 0) throw schemaError("A RateAmountMessage is required");
  return messages.map((message) => {
    const { Start, End, InvTypeCode, RatePlanCode } =
      find(message, "StatusApplicationControl")?.attributes ?? {};
    const amounts = findAll(message, "Rates", "Rate", "BaseByGuestAmts", "BaseByGuestAmt");
    if (!InvTypeCode || amounts.length === 0)
      throw schemaError("InvTypeCode and BaseByGuestAmt are required");
    const nights = nightsUntil(night(Start), addDays(night(End), 1));
    const children = findAll(message, "Rates", "Rate", "AdditionalGuestAmounts").map(childPrices);
    return {
      room: InvTypeCode,
      rate: RatePlanCode,
      currency: amounts[0]?.attributes.CurrencyCode,
      nights,
      emptyRangeFrom: nights.length > 0 ? undefined : Start,
      settings: [...adultPrices(amounts), ...children],
    };
  });
}
