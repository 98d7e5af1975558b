import clsx from "clsx";
import type { ReactNode } from "react";
import { TONES, type Tone, ToneIcon } from "./tone";

type Props = { tone?: Tone; title?: ReactNode; action?: ReactNode; children?: ReactNode };

export function Notice({ tone = "neutral", title, action, children }: Props) {
  return (
    <div
      role={tone === "bad" ? "alert" : undefined}
      className={clsx("flex flex-wrap items-start gap-2 rounded-md px-3 py-2", TONES[tone].fill)}
    >
      <ToneIcon tone={tone} className="mt-0.5" />
      <div className="wrap-anywhere min-w-0 flex-1 basis-48">
        {title && <p className="font-medium">{title}</p>}
        {children}
      </div>
      {action}
    </div>
  );
}
