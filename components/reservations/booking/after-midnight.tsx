import { useTranslations } from "use-intl";
import { nightAtDesk } from "@/domain/reservations/night-at-desk";
import { formatNight } from "../../format";
import { useProperty } from "../../property";
import { Button } from "../../ui/button";
import { type StayDraft, tonight } from "./stay-draft";

type Props = { drafts: StayDraft[]; onChange(drafts: StayDraft[]): void };

/** After midnight, today's check-in is for the coming evening, which is not what a guest at the desk wants. */
export function AfterMidnight({ drafts, onChange }: Props) {
  const t = useTranslations();
  const { catalog, today } = useProperty();
  const night = nightAtDesk(catalog.property.timezone, new Date());
  if (night >= today || drafts.some(({ checkIn }) => checkIn !== today)) return null;
  const { checkIn, checkOut } = tonight(night);
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 rounded-md bg-accent-soft px-3 py-2">
      <p>{t("frontDesk.afterMidnight", { night: formatNight(night, "short") })}</p>
      <Button size="sm" onClick={() => onChange(drafts.map((draft) => ({ ...draft, checkIn, checkOut })))}>
        {t("frontDesk.useThatNight")}
      </Button>
    </div>
  );
}
