import { useTranslations } from "use-intl";
import { formatInstant } from "@/components/format";
import { Said } from "@/components/messages";
import { useProperty } from "@/components/property";
import { Badge } from "@/components/ui/badge";
import { ToneIcon } from "@/components/ui/tone";
import type { Problem } from "./problem";

export function ProblemSummary({ problem: { kind, urgent, openedAt, ...problem } }: { problem: Problem }) {
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  return (
    <span className="flex min-w-0 flex-1 basis-64 gap-2">
      <ToneIcon tone={urgent ? "bad" : "warn"} className="mt-0.5" />
      <span className="wrap-anywhere flex min-w-0 flex-col">
        <span className="font-medium">
          {t(`problems.title-${kind}`)} {urgent && <Badge tone="bad">{t("problems.urgent")}</Badge>}
        </span>
        <Said message={problem} />
        <span className="text-muted text-xs">
          {t("problems.since", { when: formatInstant(openedAt, timezone) })}
        </span>
      </span>
    </span>
  );
}
