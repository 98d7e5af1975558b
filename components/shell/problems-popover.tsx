import { Bell } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useProblems } from "@/components/status/problem";
import { ProblemSummary } from "@/components/status/problem-summary";
import { useQuietState } from "@/components/status/use-quiet-state";
import { useProperty } from "../property";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { Loaded } from "../ui/states";
import { ToneIcon } from "../ui/tone";

export function ProblemsPopover() {
  const t = useTranslations();
  const { href } = useProperty();
  const [open, setOpen] = useState(false);
  const problems = useProblems();
  const quiet = useQuietState();
  const items = problems.data?.items ?? [];

  const trigger = (
    <Button
      variant="ghost"
      size="sm"
      icon={Bell}
      aria-label={t("shell.problemCount", { count: items.length })}
    >
      {items.length > 0 && (
        <Badge tone={items.some(({ urgent }) => urgent) ? "bad" : "warn"}>{items.length}</Badge>
      )}
    </Button>
  );
  return (
    <Popover
      label={t("shell.problems")}
      align="end"
      className="w-96 p-1"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
    >
      <Loaded query={problems} what="loading.problems">
        {() =>
          items.length === 0 ? (
            <p className="flex items-center gap-2 p-3">
              <ToneIcon tone={quiet.tone} /> {quiet.text}.
            </p>
          ) : (
            <ul>
              {items.map((problem) => (
                <li key={problem.id}>
                  <Link
                    href={href("/problems")}
                    onClick={() => setOpen(false)}
                    className="flex gap-2 rounded-md p-2 -outline-offset-2 hover:bg-hover"
                  >
                    <ProblemSummary problem={problem} />
                  </Link>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Popover>
  );
}
