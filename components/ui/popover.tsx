"use client";

import { Popover as Base } from "@base-ui/react/popover";
import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";

type Props = Pick<Base.Root.Props, "open"> &
  Pick<Base.Positioner.Props, "align"> & {
    trigger: ReactElement;
    label: string;
    onOpenChange?(open: boolean): void;
    /** Replaces the padding. */
    className?: string;
    children: ReactNode;
  };

export function Popover({
  trigger,
  label,
  open,
  onOpenChange,
  className = "p-3",
  children,
  ...place
}: Props) {
  return (
    <Base.Root open={open} onOpenChange={onOpenChange}>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner align="start" sideOffset={6} collisionPadding={8} {...place}>
          <Base.Popup
            aria-label={label}
            className={clsx(
              "popup max-h-(--available-height) max-w-(--available-width) overflow-y-auto",
              className,
            )}
          >
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}
