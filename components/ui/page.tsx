import clsx from "clsx";
import { type ReactNode, useId } from "react";

/** The column in which every page but the calendar sits. */
export function Page({ children }: { children: ReactNode }) {
  return (
    <div className="mx-auto flex w-full max-w-6xl flex-col gap-5 px-4 py-5 sm:px-6 sm:py-6">{children}</div>
  );
}

type HeaderProps = { title: ReactNode; description?: ReactNode; actions?: ReactNode };

function Header({ title, description, actions }: HeaderProps) {
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
      <div className={clsx("wrap-anywhere min-w-0 grow", description && "basis-56")}>
        {title}
        {description && <p className="mt-0.5 max-w-3xl text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </div>
  );
}

export function PageHeader({ title, badge, ...props }: HeaderProps & { badge?: ReactNode }) {
  const heading = (
    <div className="flex flex-wrap items-center gap-x-3">
      <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
      {badge}
    </div>
  );
  return <Header title={heading} {...props} />;
}

export function Section({ title, children, ...props }: HeaderProps & { children: ReactNode }) {
  const id = useId();
  const heading = (
    <h2 id={id} className="font-semibold text-[0.9375rem]">
      {title}
    </h2>
  );
  return (
    <section aria-labelledby={id} className="flex flex-col gap-3">
      <Header title={heading} {...props} />
      {children}
    </section>
  );
}

export function Card({ className, children }: { className?: string; children: ReactNode }) {
  return <div className={clsx("rounded-lg border bg-surface p-4", className)}>{children}</div>;
}
