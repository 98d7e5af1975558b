import clsx from "clsx";
import { ChevronRight } from "lucide-react";

type Props = { name: string; open: boolean; onChange(open: boolean): void };

/** A room rate's name, which opens the detail under it. */
export function ExpandButton({ name, open, onChange }: Props) {
  return (
    <button
      type="button"
      aria-expanded={open}
      className="wrap-anywhere flex w-fit gap-1.5 text-left font-medium"
      onClick={() => onChange(!open)}
    >
      <ChevronRight aria-hidden className={clsx("mt-0.5 size-4 shrink-0 text-muted", open && "rotate-90")} />
      {name}
    </button>
  );
}
