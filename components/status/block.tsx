import { useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { useTRPC } from "@/components/trpc";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { BlockStatus } from "@/domain/selling/block";
import type { RouterOutputs } from "@/server/routers/app-router";

export type Block = RouterOutputs["blocks"]["get"];

const TONES: Record<BlockStatus, Tone> = {
  tentative: "warn",
  definite: "good",
  released: "neutral",
  cancelled: "neutral",
};

export function BlockBadge({ status }: { status: BlockStatus }) {
  const t = useTranslations();
  return <Badge tone={TONES[status]}>{t(`blocks.status-${status}`)}</Badge>;
}

export function blockPath(code: string): string {
  return `/reservations/blocks/${encodeURIComponent(code)}`;
}

export function useBlocks() {
  return useQuery(useTRPC().blocks.list.queryOptions({ property: useProperty().code }));
}

/** In room nights. */
export function totalsOf({ nights }: Block) {
  const sum = (count: (night: Block["nights"][number]) => number) => sumBy(nights, count);
  return {
    rooms: sum(({ rooms }) => rooms),
    taken: sum(({ pickedUp, takenElsewhere }) => pickedUp + takenElsewhere),
    left: sum(({ left }) => left),
  };
}
