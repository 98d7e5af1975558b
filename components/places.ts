import type { MessageCode } from "@/domain/message";
import type { Permission } from "@/domain/roles";
import { useSay } from "./messages";
import { useProperty } from "./property";

/** A page of a property, as its tab and the search name it. */
export interface Place {
  path: string;
  label: MessageCode;
  needs?: Permission;
  /** What is on the page, by which the search finds it too. */
  holds?: MessageCode[];
}

export const RESERVATION_PLACES: Place[] = [
  { path: "/reservations", label: "reservationPage.allReservations" },
  { path: "/reservations/blocks", label: "reservations.groupBlocks" },
  { path: "/reservations/price-checker", label: "reservations.priceChecker" },
];

export const ROOM_PLACES: Place[] = [
  { path: "/rooms", label: "roomsAndRates.roomTypes" },
  { path: "/rooms/plans", label: "roomsAndRates.ratePlans" },
  { path: "/rooms/defaults", label: "roomsAndRates.defaults" },
  { path: "/rooms/children", label: "roomsAndRates.children" },
  { path: "/rooms/taxes", label: "roomsAndRates.taxes" },
  { path: "/rooms/promotions", label: "roomsAndRates.promotions" },
  { path: "/rooms/rules", label: "rules.title" },
];

export const SETTINGS_PLACES: Place[] = [
  { path: "/settings", label: "propertyForm.title" },
  { path: "/settings/details", label: "describing.hotelDetails" },
  { path: "/settings/people", label: "titles.people", needs: "administer", holds: ["people.invitePerson"] },
  { path: "/settings/apps", label: "titles.apiApps", needs: "administer" },
  { path: "/settings/webhooks", label: "titles.webhooks", needs: "administer" },
  { path: "/settings/guest-data", label: "titles.guestData", needs: "administer" },
  { path: "/settings/audit", label: "titles.auditLog", needs: "administer" },
  { path: "/settings/account", label: "titles.account" },
  { path: "/settings/email", label: "titles.email", holds: ["bookingForm.email"] },
  { path: "/settings/api-keys", label: "titles.apiKeys" },
];

/** Those of the places that the reader's role may open, as links. */
export function useLinks() {
  const say = useSay();
  const { href, can } = useProperty();
  return (places: Place[]) =>
    places.flatMap(({ path, label, needs = "view", holds = [] }) =>
      can(needs)
        ? { href: href(path), label: say({ code: label }), keywords: holds.map((code) => say({ code })) }
        : [],
    );
}
