import { useTranslations } from "use-intl";
import type { ReservationFilters } from "@/domain/reservations/reservation-filters";
import { Button } from "../../ui/button";
import { queryOf } from "./use-filters";
import { useUsualLists } from "./use-usual-lists";

type Props = { filters: ReservationFilters; onChoose(filters: ReservationFilters): void };

const inAnyOrder = ({ sort: _, order: __, ...filters }: ReservationFilters) => queryOf(filters);

/** They wrap, since a phone gives no hint of what scrolls. */
export function UsualLists({ filters: shown, onChoose }: Props) {
  const t = useTranslations();
  return (
    <fieldset aria-label={t("reservations.usualLists")} className="flex min-w-0 flex-wrap gap-2 print:hidden">
      {useUsualLists().map(({ label, filters }) => (
        <Button
          key={label}
          size="sm"
          aria-pressed={inAnyOrder(filters) === inAnyOrder(shown)}
          className="aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent"
          onClick={() => onChoose(filters)}
        >
          {t(label)}
        </Button>
      ))}
    </fieldset>
  );
}
