import { type Arrangements, GROUP_PAYS } from "@/domain/selling/block";
import { BILLING_TYPES } from "../ota/billing";
import type { XmlElement } from "../xml/parse";
import { type Content, tag } from "../xml/write";

export function readArrangements(method: XmlElement | undefined): Arrangements {
  const billing = method?.text("@BillingType")?.toLowerCase();
  const groupPays = GROUP_PAYS.find((share) => BILLING_TYPES[share].toLowerCase() === billing);
  const food = method?.text("@SignFoodAndBev");
  const bookingMethod = method?.text("@ReservationMethodCode")?.slice(0, 16);
  return {
    ...(groupPays && { groupPays }),
    ...(food && { groupPaysFoodAndDrink: /^(?:true|1)$/i.test(food) }),
    ...(bookingMethod && { bookingMethod }),
  };
}

export function writeArrangements(arrangements: Arrangements | undefined): Content {
  return (
    arrangements &&
    tag("MethodInfo", {
      BillingType: arrangements.groupPays && BILLING_TYPES[arrangements.groupPays],
      SignFoodAndBev: arrangements.groupPaysFoodAndDrink?.toString(),
      ReservationMethodCode: arrangements.bookingMethod,
    })
  );
}
