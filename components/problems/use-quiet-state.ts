import { CircleCheck } from "lucide-react";
import { HEALTH, useHealth } from "../channels/health";
import { formatCount } from "../format";

/** What to say while no problem is open. A silent channel becomes one only after a while, and is no all-clear. */
export function useQuietState() {
  const silent = useHealth().data?.filter(({ health }) => health === "unreachable") ?? [];
  if (!silent[0]) return { tone: "good", icon: CircleCheck, text: "Nothing needs your attention" } as const;
  const who = silent.length > 1 ? `${formatCount(silent.length, "channel")} are` : `${silent[0].name} is`;
  const text = `${who} not answering, and Roomwire keeps trying`;
  return { tone: "warn", icon: HEALTH.unreachable.icon, text } as const;
}
