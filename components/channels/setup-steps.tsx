import clsx from "clsx";
import { Check } from "lucide-react";

const STEPS = ["Choose", "Sign in", "Map", "Review"] as const;

/** Where an admin stands in connecting a channel. */
export function SetupSteps({ current }: { current: (typeof STEPS)[number] }) {
  const reached = STEPS.indexOf(current);
  return (
    <ol aria-label="Steps" className="flex flex-wrap items-center gap-x-4 gap-y-1">
      {STEPS.map((step, index) => (
        <li
          key={step}
          aria-current={index === reached ? "step" : undefined}
          className={clsx("flex items-center gap-1.5", index === reached ? "font-medium" : "text-muted")}
        >
          <span
            className={clsx(
              "grid size-5 place-items-center rounded-full text-xs",
              index === reached ? "bg-accent text-on-accent" : "border border-line-strong",
            )}
          >
            {index < reached ? <Check aria-label="Done:" className="size-3" /> : index + 1}
          </span>
          {step}
        </li>
      ))}
    </ol>
  );
}
