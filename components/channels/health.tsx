import { useQuery } from "@tanstack/react-query";
import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleOff,
  CirclePause,
  CloudOff,
  type LucideIcon,
  TriangleAlert,
} from "lucide-react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

export type Health = RouterOutputs["connections"]["health"][number]["health"];

/** The worst first. */
export const HEALTH: Record<Health, { label: string; tone: Tone; icon: LucideIcon }> = {
  unreachable: { label: "Not answering", tone: "bad", icon: CloudOff },
  refusing: { label: "Refusing updates", tone: "bad", icon: TriangleAlert },
  paused: { label: "Paused", tone: "warn", icon: CirclePause },
  closed: { label: "Closed for sale", tone: "warn", icon: Ban },
  sending: { label: "Updating", tone: "accent", icon: CircleDashed },
  "up-to-date": { label: "Up to date", tone: "good", icon: CircleCheck },
  inactive: { label: "Not active", tone: "neutral", icon: CircleOff },
};

export function useHealth() {
  return useQuery(useTRPC().connections.health.queryOptions({ property: useProperty().code }));
}

export function HealthBadge({ id }: { id: string }) {
  const health = useHealth().data?.find((connection) => connection.id === id)?.health;
  if (!health) return null;
  const { label, ...look } = HEALTH[health];
  return <Badge {...look}>{label}</Badge>;
}
