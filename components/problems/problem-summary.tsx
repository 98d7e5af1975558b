import { formatInstant, formatSentence } from "../format";
import { useProperty } from "../property";
import { Badge } from "../ui/badge";
import { ToneIcon } from "../ui/tone";
import { PROBLEM_TITLES, type Problem } from "./problem";

export function ProblemSummary({ problem: { kind, urgent, message, openedAt } }: { problem: Problem }) {
  const { timezone } = useProperty().catalog.property;
  return (
    <span className="flex min-w-0 flex-1 basis-64 gap-2">
      <ToneIcon tone={urgent ? "bad" : "warn"} className="mt-0.5" />
      <span className="wrap-anywhere flex min-w-0 flex-col">
        <span className="font-medium">
          {PROBLEM_TITLES[kind]} {urgent && <Badge tone="bad">Urgent</Badge>}
        </span>
        {formatSentence(message)}
        <span className="text-muted text-xs">Since {formatInstant(openedAt, timezone)}</span>
      </span>
    </span>
  );
}
