import { useTranslations } from "use-intl";
import type { Problem } from "@/components/status/problem";
import { ProblemSummary } from "@/components/status/problem-summary";
import { Mends } from "./mends";

export function ProblemList({ problems }: { problems: Problem[] }) {
  const t = useTranslations();
  return (
    <ul aria-label={t("problems.openProblems")} className="divide-y rounded-lg border bg-surface">
      {problems.map((problem) => (
        <li key={problem.id} className="flex flex-wrap items-center gap-x-4 gap-y-2 p-3">
          <ProblemSummary problem={problem} />
          <Mends problem={problem} />
        </li>
      ))}
    </ul>
  );
}
