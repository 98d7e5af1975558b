import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";

/** Colour means state, and each state has a shape too. */
export const TONES = {
  neutral: { icon: Info, text: "text-muted", fill: "bg-hover" },
  accent: { icon: Info, text: "text-accent", fill: "bg-accent-soft" },
  good: { icon: CircleCheck, text: "text-good", fill: "bg-good-soft" },
  warn: { icon: TriangleAlert, text: "text-warn", fill: "bg-warn-soft" },
  bad: { icon: CircleAlert, text: "text-bad", fill: "bg-bad-soft" },
};

export type Tone = keyof typeof TONES;

export function ToneIcon({ tone, icon, className }: { tone: Tone; icon?: LucideIcon; className?: string }) {
  const Icon = icon ?? TONES[tone].icon;
  return <Icon aria-hidden className={clsx("size-4 shrink-0", TONES[tone].text, className)} />;
}
