import { sumBy } from "es-toolkit";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import type { Extra, Revision } from "@/domain/reservations/revision";
import type { StayDates } from "@/domain/selling/stay-rules";
import { groupBy } from "../batching";
import { codeIn } from "../code-list";
import type { ApaleoLink } from "./account";
import { listCore } from "./call";

/** An extra with the ID of the service that the admin has named for it. */
export type Service = Extra & { serviceId: string };

/**
 * An extra with no amount is left out, since apaleo would charge its own price. So is one whose ID apaleo does
 * not list: it would have the whole booking parked, and its rooms stay on sale there.
 */
export async function chooseServices({ extras }: Revision, link: ApaleoLink) {
  const named = extras.flatMap((extra): Service[] => {
    const serviceId = codeIn(link.settings.services, extra.name);
    return serviceId && extra.amount !== null && extra.amount >= 0 ? [{ ...extra, serviceId }] : [];
  });
  const path = `/rateplan/v1/services?${new URLSearchParams({ propertyId: link.hotelCode })}`;
  const listed = named.length > 0 ? await listCore(link, "services", { purpose: "Services", path }) : null;
  const exists = ({ serviceId }: Service) => listed?.some((one) => one.text("id") === serviceId) ?? true;
  return {
    services: named.filter(exists),
    warnings: named
      .filter((service) => !exists(service))
      .map(({ serviceId }) => msg("apaleo.noSuchService", { serviceId })),
  };
}

/** Each is charged whole on its first day, or on arrival if that is not within the stay. */
export function writeServices(services: Service[], { checkIn, checkOut }: StayDates, currency: string) {
  const dayOf = ({ dates }: Service) =>
    dates && checkIn <= dates.from && dates.from < checkOut ? dates.from : checkIn;
  return [...groupBy(services, ({ serviceId }) => serviceId)].map(([serviceId, alike]) => ({
    serviceId,
    dates: [...groupBy(alike, dayOf)].map(([serviceDate, due]) => ({
      serviceDate,
      // With a count of one, it does not matter whether apaleo reads the amount as for each or for all.
      count: 1,
      amount: {
        amount: Number(
          formatMoney(
            sumBy(due, ({ amount }) => amount ?? 0),
            currency,
          ),
        ),
        currency,
      },
    })),
  }));
}
