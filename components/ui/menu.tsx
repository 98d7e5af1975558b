"use client";

import { Menu as Base } from "@base-ui/react/menu";
import { Check, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement, ReactNode } from "react";

const ITEM =
  "flex min-h-8 cursor-pointer select-none items-center gap-2 rounded-md px-2 -outline-offset-2 pointer-coarse:min-h-10 data-disabled:cursor-default data-highlighted:bg-hover data-disabled:opacity-50";

type MenuProps = { trigger: ReactElement; align?: "start" | "end"; children: ReactNode };

export function Menu({ trigger, align = "start", children }: MenuProps) {
  return (
    <Base.Root>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner align={align} sideOffset={6} collisionPadding={8}>
          <Base.Popup className="popup max-h-(--available-height) min-w-48 max-w-(--available-width) overflow-y-auto p-1">
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

function Slot({ icon: Icon }: { icon?: LucideIcon | undefined }) {
  return (
    <span className="size-4 shrink-0 text-muted">{Icon && <Icon aria-hidden className="size-4" />}</span>
  );
}

type ItemProps = { icon?: LucideIcon; children: ReactNode };

export function MenuItem({ icon, children, ...props }: ItemProps & { onClick(): void; disabled?: boolean }) {
  return (
    <Base.Item className={ITEM} {...props}>
      <Slot icon={icon} />
      {children}
    </Base.Item>
  );
}

export function MenuLink({ icon, href, children }: ItemProps & { href: string }) {
  return (
    <Base.LinkItem className={ITEM} closeOnClick render={<Link href={href} />}>
      <Slot icon={icon} />
      {children}
    </Base.LinkItem>
  );
}

type CheckboxProps = { checked: boolean; onChange(checked: boolean): void; children: ReactNode };

export function MenuCheckbox({ checked, onChange, children }: CheckboxProps) {
  return (
    <Base.CheckboxItem className={ITEM} checked={checked} onCheckedChange={onChange}>
      <Slot icon={checked ? Check : undefined} />
      {children}
    </Base.CheckboxItem>
  );
}

type ChoiceProps<Value> = {
  label: string;
  value: Value;
  options: readonly { value: Value; label: ReactNode }[];
  onChange(value: Value): void;
};

export function MenuChoice<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>) {
  return (
    <MenuGroup label={label}>
      <Base.RadioGroup value={value} onValueChange={onChange}>
        {options.map((option) => (
          <Base.RadioItem key={option.value} value={option.value} className={ITEM} closeOnClick>
            <Slot icon={option.value === value ? Check : undefined} />
            {option.label}
          </Base.RadioItem>
        ))}
      </Base.RadioGroup>
    </MenuGroup>
  );
}

export function MenuGroup({ label, children }: { label: ReactNode; children: ReactNode }) {
  return (
    <Base.Group>
      <Base.GroupLabel className="px-2 py-1.5 text-muted text-xs">{label}</Base.GroupLabel>
      {children}
    </Base.Group>
  );
}

export function MenuSeparator() {
  return <Base.Separator className="-mx-1 my-1 border-t" />;
}
