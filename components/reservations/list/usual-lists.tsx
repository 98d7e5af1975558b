import { useTranslations } from "use-intl";
import { addDays, type Night } from "@/domain/night";
import type { ReservationFilters } from "@/domain/reservations/reservation-filters";
import type { Translate } from "../../messages";
import { useProperty } from "../../property";
import { Button } from "../../ui/button";
import { queryOf } from "./use-filters";

function listsOn(today: Night, t: Translate): Record<string, ReservationFilters> {
  const tomorrow = addDays(today, 1);
  return {
    [t("reservations.arrivingToday")]: { status: "confirmed", arrivalFrom: today, arrivalTo: today },
    [t("reservations.arrivingTomorrow")]: { status: "confirmed", arrivalFrom: tomorrow, arrivalTo: tomorrow },
    [t("reservations.stayingTonight")]: { status: "confirmed", stayFrom: today, stayTo: today },
    [t("reservations.leavingToday")]: { status: "confirmed", departureFrom: today, departureTo: today },
    [t("reservations.recentlyChanged")]: { changedFrom: addDays(today, -1) },
  };
}

type Props = { filters: ReservationFilters; onChoose(filters: ReservationFilters): void };

/** What a front desk asks for every day, in one press. */
export function UsualLists({ filters: { sort: _, order: __, ...shown }, onChoose }: Props) {
  const t = useTranslations();
  const { today, can } = useProperty();
  return (
    <fieldset
      aria-label={t("reservations.usualLists")}
      className="-m-1 flex min-w-0 gap-2 overflow-x-auto p-1 print:hidden"
    >
      {Object.entries(listsOn(today, t)).map(([label, filters]) => (
        <Button
          key={label}
          size="sm"
          aria-pressed={queryOf(filters) === queryOf(shown)}
          className="aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent"
          onClick={() =>
            onChoose(filters.status && can("see-guests") ? { ...filters, sort: "guest" } : filters)
          }
        >
          {label}
        </Button>
      ))}
    </fieldset>
  );
}
