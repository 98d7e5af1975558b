import { useQuery } from "@tanstack/react-query";
import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleOff,
  CirclePause,
  CloudOff,
  Hourglass,
  type LucideIcon,
  MailX,
  TriangleAlert,
} from "lucide-react";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { useTRPC } from "@/components/trpc";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { RouterOutputs } from "@/server/routers/app-router";

export type Health = RouterOutputs["connections"]["health"][number]["health"];

/** The worst first. */
export const HEALTH: Record<Health, { tone: Tone; icon: LucideIcon }> = {
  unreachable: { tone: "bad", icon: CloudOff },
  "not-receiving": { tone: "bad", icon: MailX },
  stalled: { tone: "bad", icon: Hourglass },
  refusing: { tone: "bad", icon: TriangleAlert },
  paused: { tone: "warn", icon: CirclePause },
  closed: { tone: "warn", icon: Ban },
  sending: { tone: "accent", icon: CircleDashed },
  "up-to-date": { tone: "good", icon: CircleCheck },
  inactive: { tone: "neutral", icon: CircleOff },
};

/** Asked again each minute, since a worker that has stopped sends no event. */
export function useHealth() {
  return useQuery(
    useTRPC().connections.health.queryOptions({ property: useProperty().code }, { refetchInterval: 60_000 }),
  );
}

export function HealthBadge({ id }: { id: string }) {
  const t = useTranslations();
  const health = useHealth().data?.find((connection) => connection.id === id)?.health;
  if (!health) return null;
  return <Badge {...HEALTH[health]}>{t(`channels.health-${health}`)}</Badge>;
}
