import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps } from "react";
import { Tooltip } from "./tooltip";

const VARIANTS = {
  primary: "bg-accent text-on-accent hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink hover:bg-hover data-popup-open:bg-hover",
  ghost: "text-ink hover:bg-hover data-popup-open:bg-hover",
  danger: "bg-bad text-on-accent hover:bg-bad/90",
};

type Look = { variant?: keyof typeof VARIANTS; size?: "sm" | "md"; icon?: LucideIcon };

function classesOf({ variant = "secondary", size = "md" }: Look, square = false) {
  return clsx(
    "inline-flex shrink-0 select-none items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium",
    "disabled:pointer-events-none disabled:opacity-50",
    size === "sm" ? "h-7 pointer-coarse:h-9" : "h-8 pointer-coarse:h-10",
    square ? "aspect-square" : size === "sm" ? "px-2" : "px-3",
    VARIANTS[variant],
  );
}

type ButtonProps = ComponentProps<"button"> & Look & { busy?: boolean };

/** While `busy` it ignores clicks but keeps the focus, which `disabled` would drop. */
export function Button({ variant, size, icon, busy, className, children, onClick, ...props }: ButtonProps) {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      className={clsx(classesOf({ variant, size }), className)}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {Icon && <Icon aria-hidden className={clsx("size-4 shrink-0", busy && "animate-spin")} />}
      {children}
    </button>
  );
}

type IconButtonProps = ComponentProps<"button"> & Look & { icon: LucideIcon; label: string };

export function IconButton({
  variant = "ghost",
  size,
  icon: Icon,
  label,
  className,
  ...props
}: IconButtonProps) {
  return (
    <Tooltip content={label}>
      <button
        type="button"
        aria-label={label}
        className={clsx(classesOf({ variant, size }, true), className)}
        {...props}
      >
        <Icon aria-hidden className="size-4" />
      </button>
    </Tooltip>
  );
}

export function ButtonLink({
  variant,
  size,
  icon: Icon,
  className,
  children,
  ...props
}: ComponentProps<typeof Link> & Look) {
  return (
    <Link className={clsx(classesOf({ variant, size }), className)} {...props}>
      {Icon && <Icon aria-hidden className="size-4" />}
      {children}
    </Link>
  );
}
