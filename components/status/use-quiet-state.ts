import { CircleCheck } from "lucide-react";
import { useTranslations } from "use-intl";
import { HEALTH, useHealth } from "./health";

/** What to say while no problem is open. A silent channel becomes one only after a while, and is no all-clear. */
export function useQuietState() {
  const t = useTranslations();
  const silent =
    useHealth().data?.filter(({ health }) => health === "unreachable" || health === "stalled") ?? [];
  if (!silent[0]) return { tone: "good", icon: CircleCheck, text: t("problems.noneOpen") } as const;
  const text =
    silent.length > 1
      ? t("problems.severalSilent", { count: silent.length })
      : t("problems.oneSilent", { name: silent[0].name });
  return { tone: "warn", icon: HEALTH.unreachable.icon, text } as const;
}
