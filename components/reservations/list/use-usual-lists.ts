import { addDays, type Night } from "@/domain/night";
import type { ReservationFilters } from "@/domain/reservations/reservation-filters";
import { useProperty } from "../../property";

/** What a front desk asks for every day. The list's buttons and the search both lead to these. */
export function useUsualLists() {
  const { today, can } = useProperty();
  const confirmed = { status: "confirmed", ...(can("see-guests") && { sort: "guest" as const }) } as const;
  const arriving = (night: Night) => ({ ...confirmed, arrivalFrom: night, arrivalTo: night });
  return [
    { label: "reservations.arrivingToday", filters: arriving(today) },
    { label: "reservations.arrivingTomorrow", filters: arriving(addDays(today, 1)) },
    { label: "reservations.dueYesterday", filters: arriving(addDays(today, -1)) },
    { label: "reservations.stayingTonight", filters: { ...confirmed, stayFrom: today, stayTo: today } },
    {
      label: "reservations.leavingToday",
      filters: { ...confirmed, departureFrom: today, departureTo: today },
    },
    { label: "reservations.recentlyChanged", filters: { changedFrom: addDays(today, -1) } },
  ] as const satisfies { label: string; filters: ReservationFilters }[];
}
