import type { ReservationStatus } from "@/domain/reservation";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

const STATUSES: Record<ReservationStatus, { label: string; tone: Tone }> = {
  confirmed: { label: "Confirmed", tone: "good" },
  cancelled: { label: "Cancelled", tone: "neutral" },
  "no-show": { label: "No-show", tone: "warn" },
};

export function StatusBadge({ status }: { status: ReservationStatus }) {
  return <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>;
}
