import { useTranslations } from "use-intl";
import type { ReservationStatus } from "@/domain/reservations/reservation";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

const TONES: Record<ReservationStatus, Tone> = { confirmed: "good", cancelled: "neutral", "no-show": "warn" };

export function StatusBadge({ status }: { status: ReservationStatus }) {
  const t = useTranslations();
  return <Badge tone={TONES[status]}>{t(`reservations.status-${status}`)}</Badge>;
}
