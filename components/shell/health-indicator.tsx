import { WifiOff } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { HEALTH, type Health, useHealth } from "@/components/status/health";
import { msg } from "@/domain/message";
import { type Say, useSay } from "../messages";
import { useDisconnected, useProperty } from "../property";
import { ToneIcon } from "../ui/tone";

function summarize(connections: NonNullable<ReturnType<typeof useHealth>["data"]>, say: Say) {
  for (const health of Object.keys(HEALTH) as Health[]) {
    const [first, ...others] = connections.filter((connection) => connection.health === health);
    if (!first || health === "inactive") continue;
    const text =
      health === "up-to-date"
        ? msg("shell.allUpToDate")
        : msg(`shell.health-${health}`, { count: others.length + 1, name: first.name });
    return { ...HEALTH[health], label: say(msg(`channels.health-${health}`)), text: say(text) };
  }
  return {
    ...HEALTH.inactive,
    label: say(msg("shell.noChannels")),
    text: say(msg("shell.noActiveChannels")),
  };
}

export function HealthIndicator() {
  const t = useTranslations();
  const say = useSay();
  const { href } = useProperty();
  const { data, isError } = useHealth();
  const offline = {
    tone: "warn",
    icon: WifiOff,
    label: t("shell.offline"),
    text: t("shell.reconnecting"),
  } as const;
  const summary = useDisconnected() || isError ? offline : data && summarize(data, say);
  return (
    // A steady width, so that the header does not jump with every edit.
    <div
      role="status"
      aria-label={t("shell.channelStatus")}
      className="shrink-0 sm:max-lg:min-w-48 xl:min-w-48"
    >
      {summary && (
        <Link
          prefetch={false}
          href={href("/channels")}
          className="flex h-8 items-center gap-1.5 rounded-md px-2 text-muted hover:bg-hover"
        >
          <ToneIcon tone={summary.tone} icon={summary.icon} />
          <span className="max-w-60 truncate max-sm:hidden lg:max-xl:hidden">{summary.text}</span>
          <span className="max-w-20 text-xs leading-tight sm:max-lg:hidden xl:hidden">{summary.label}</span>
        </Link>
      )}
    </div>
  );
}
