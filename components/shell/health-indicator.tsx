import { WifiOff } from "lucide-react";
import Link from "next/link";
import { HEALTH, useHealth } from "../channels/health";
import { useDisconnected, useProperty } from "../property";
import { ToneIcon } from "../ui/tone";

function summarize(connections: NonNullable<ReturnType<typeof useHealth>["data"]>) {
  for (const [health, look] of Object.entries(HEALTH)) {
    const [first, ...others] = connections.filter((connection) => connection.health === health);
    if (!first || health === "inactive") continue;
    if (health === "up-to-date") return { ...look, text: "All channels up to date" };
    const who = others.length ? `${others.length + 1} channels` : first.name;
    return { ...look, text: `${who} ${look.label.toLowerCase()}` };
  }
  return { ...HEALTH.inactive, label: "No channels", text: "No active channels" };
}

const DISCONNECTED = {
  tone: "warn",
  icon: WifiOff,
  label: "Offline",
  text: "Reconnecting to Roomwire",
} as const;

export function HealthIndicator() {
  const { href } = useProperty();
  const { data, isError } = useHealth();
  const summary = useDisconnected() || isError ? DISCONNECTED : data && summarize(data);
  return (
    // A steady width, so that the header does not jump with every edit.
    <div role="status" aria-label="Channel status" className="shrink-0 sm:min-w-48">
      {summary && (
        <Link
          prefetch={false}
          href={href("/channels")}
          className="flex h-8 items-center gap-1.5 rounded-md px-2 text-muted hover:bg-hover"
        >
          <ToneIcon tone={summary.tone} icon={summary.icon} />
          <span className="max-w-60 truncate max-sm:hidden">{summary.text}</span>
          <span className="sm:hidden">{summary.label}</span>
        </Link>
      )}
    </div>
  );
}
