import { type ReservationStatus, STATUS_LABELS } from "@/domain/reservation";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

const TONES: Record<ReservationStatus, Tone> = { confirmed: "good", cancelled: "neutral", "no-show": "warn" };

export function StatusBadge({ status }: { status: ReservationStatus }) {
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
