import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useTranslations } from "use-intl";

/** Scrolls sideways on its own. Give lesser columns `max-md:hidden` so that a phone rarely has to. */
export function Table({ label, head, children }: { label: string; head: ReactNode; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <div tabIndex={0} className="relative overflow-x-auto rounded-lg border bg-surface">
      <table aria-label={label} className="w-full text-left">
        <thead className="bg-subtle text-muted text-xs">
          <tr>{head}</tr>
        </thead>
        <tbody className="*:border-t">{children}</tbody>
      </table>
    </div>
  );
}

type CellProps = { numeric?: boolean };

export function Th({ numeric, className, ...props }: ComponentProps<"th"> & CellProps) {
  return (
    <th
      scope="col"
      className={clsx("whitespace-nowrap px-3 py-2 font-medium", numeric && "text-right", className)}
      {...props}
    />
  );
}

export function Td({ numeric, className, ...props }: ComponentProps<"td"> & CellProps) {
  return (
    <td className={clsx("px-3 py-2", numeric && "whitespace-nowrap text-right", className)} {...props} />
  );
}

export function ActionsTh() {
  const t = useTranslations();
  return (
    <Th className="w-0">
      <span className="sr-only">{t("ui.actions")}</span>
    </Th>
  );
}

export function ActionsTd({ children }: { children: ReactNode }) {
  return (
    <td className="px-2 py-1">
      <div className="flex justify-end gap-1">{children}</div>
    </td>
  );
}

/** A cell's second, quieter line. */
export function Note({ className, children }: { className?: string; children: ReactNode }) {
  return <span className={clsx("block font-normal text-muted text-xs", className)}>{children}</span>;
}
