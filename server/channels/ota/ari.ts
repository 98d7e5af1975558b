import { formatMoney } from "@/domain/money";
import type { Update, Values } from "../connector";
import type { Terms } from "../terms";
import { type Content, nest, tag } from "../xml/write";
import { type OtaRequest, otaRequest } from "./message";

/** Both dates are included, as ours are. */
function control({ from, to, channelRoom, channelRate }: Update) {
  return tag("StatusApplicationControl", {
    Start: from,
    End: to,
    InvTypeCode: channelRoom,
    RatePlanCode: channelRate,
  });
}

/** A minimum needs a time, so none is 1. A maximum is cleared by leaving its time out. */
function lengthsOfStay({ minStayArrival: min, maxStayArrival: max }: Values): Content {
  if (min === undefined && max === undefined) return null;
  return nest(
    "LengthsOfStay",
    min !== undefined && tag("LengthOfStay", { MinMaxMessageType: "SetMinLOS", Time: min ?? 1 }),
    max !== undefined && tag("LengthOfStay", { MinMaxMessageType: "SetMaxLOS", Time: max }),
  );
}

function restrictionStatus(closed: boolean | undefined, Restriction?: string): Content {
  return closed !== undefined && tag("RestrictionStatus", { Restriction, Status: closed ? "Close" : "Open" });
}

/** An AvailStatusMessage holds one RestrictionStatus at most. The stop-sell comes last, after its limits. */
function availStatusMessages(update: Update): Content {
  const { values } = update;
  const restrictions = [
    lengthsOfStay(values),
    restrictionStatus(values.closedToArrival, "Arrival"),
    restrictionStatus(values.closedToDeparture, "Departure"),
    restrictionStatus(values.closed),
  ];
  return [
    values.available !== undefined &&
      tag("AvailStatusMessage", { BookingLimit: values.available }, control(update)),
    restrictions
      .filter(Boolean)
      .map((restriction) => nest("AvailStatusMessage", control(update), restriction)),
  ];
}

export function availNotif(updates: Update[], { hotelCode }: Terms<unknown>, now: Date): OtaRequest {
  const messages = tag("AvailStatusMessages", { HotelCode: hotelCode }, updates.map(availStatusMessages));
  return otaRequest("OTA_HotelAvailNotifRQ", {}, now, messages);
}

export function rateAmountNotif(
  updates: Update[],
  { hotelCode, currency }: Terms<unknown>,
  now: Date,
): OtaRequest {
  const messages = updates.map((update) => {
    const { price } = update.values;
    if (!price) return null;
    const amount = tag("BaseByGuestAmt", {
      AmountAfterTax: formatMoney(price, currency),
      CurrencyCode: currency,
    });
    return nest("RateAmountMessage", control(update), nest("Rates/Rate/BaseByGuestAmts", amount));
  });
  return otaRequest(
    "OTA_HotelRateAmountNotifRQ",
    {},
    now,
    tag("RateAmountMessages", { HotelCode: hotelCode }, messages),
  );
}
