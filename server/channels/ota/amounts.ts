import { type Minor, sumOf } from "@/domain/money";
import type { NightRange } from "@/domain/night";
import type { Charge, Extra } from "@/domain/reservations/revision";
import { joined, readAmount, readNight, unlessUnreadable } from "../reading";
import type { XmlElement } from "../xml/parse";

/**
 * Of a Total, Base, Tax or the like: after tax where that is given. DecimalPlaces is ignored, as the
 * standard's own examples write 169 with two places for 169.00.
 */
export function amountOf(element: XmlElement | undefined, currency: string): Minor | null {
  const text =
    element?.text("@AmountAfterTax") ?? element?.text("@AmountBeforeTax") ?? element?.text("@Amount");
  return readAmount(text, currency, element?.text("@CurrencyCode"));
}

/** A Rate's or Price's Total where it has one, which adds extra guests and fees to its Base. */
export function totalOrBase(rate: XmlElement): XmlElement | undefined {
  const stated = (element: XmlElement) => element.text("@AmountAfterTax") ?? element.text("@AmountBeforeTax");
  return [...rate.all("Total"), ...rate.all("Base")].find(stated);
}

/** Taxes are repeated at each level of a reservation, so only the highest level that has any is read. */
export function readTaxes(reservation: XmlElement, currency: string): Charge[] {
  const rates = reservation.all("RoomStays/RoomStay/RoomRates/RoomRate/Rates/Rate");
  const levels = [
    reservation.all("ResGlobalInfo/Total"),
    reservation.all("RoomStays/RoomStay/Total"),
    rates.flatMap((rate) => rate.all("Total")),
    rates.flatMap((rate) => rate.all("Base")),
  ];
  const totals = levels.flat();
  const afterTax =
    totals.find((total) => amountOf(total, currency) !== null)?.text("@AmountAfterTax") !== undefined;
  const taxes = levels
    .map((level) => level.flatMap((total) => total.all("Taxes/Tax")))
    .find((all) => all.length > 0);

  const byName = new Map<string, Charge>();
  for (const tax of taxes ?? []) {
    const name = tax.text("TaxDescription/Text") ?? joined(["Tax", tax.text("@Code")], " code ") ?? "Tax";
    const included = afterTax || tax.text("@Type")?.toLowerCase() === "inclusive";
    const key = `${included} ${name}`;
    const earlier = byName.get(key);
    byName.set(key, {
      name,
      included,
      amount: sumOf([earlier ? earlier.amount : 0, amountOf(tax, currency)]),
    });
  }
  return [...byName.values()];
}

function datesOfService(service: XmlElement): NightRange | null {
  // THN's table spells it in the second way.
  const span = service.first("ServiceDetails/TimeSpan") ?? service.first("ServiceDetails/Timespan");
  const dayAt = (path: string) => unlessUnreadable(() => readNight(span?.text(path), "date"));
  const from = span && dayAt("@Start");
  if (!from) return null;
  const to = dayAt("@End") ?? from;
  return from <= to ? { from, to } : null;
}

/** `stayOf` gives the position of a service's stay by its ServiceRPH. */
export function readExtras(reservation: XmlElement, currency: string, stayOf: Map<string, number>): Extra[] {
  return reservation.all("Services/Service").map((service) => {
    const total = amountOf(service.first("Price/Total"), currency);
    const each = amountOf(service.first("Price/Base"), currency);
    const quantity = Number(/^\d{1,3}$/.exec(service.text("@Quantity") ?? "")?.[0] ?? 1);
    const dates = datesOfService(service);
    const stay = stayOf.get(service.text("@ServiceRPH") ?? "");
    return {
      name: service.text("Price/RateDescription/Text") ?? service.text("@ServiceInventoryCode") ?? "Extra",
      amount: total ?? (each === null ? null : each * quantity),
      included: !/^(?:false|0)$/i.test(service.text("@Inclusive") ?? ""),
      ...(quantity > 1 && { quantity }),
      ...(dates && { dates }),
      ...(stay !== undefined && { stay }),
    };
  });
}
