import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  title: string;
  /** Whether it starts open, as it should where something in it is set. */
  open?: boolean;
  children: ReactNode;
}

/** Fields that few hotels need. They are part of the form while folded, and `Form` unfolds one that is at fault. */
export function Folded({ title, open, children }: Props) {
  return (
    <details open={open} className="group/folded">
      <summary className="flex w-fit cursor-pointer list-none items-center gap-1.5 font-medium">
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-open/folded:rotate-90" />
        {title}
      </summary>
      <div className="mt-3 flex flex-col gap-4">{children}</div>
    </details>
  );
}
