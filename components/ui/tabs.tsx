"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";

/** Tabs that are pages, so that each has an address. They wrap, since a phone gives no hint of what scrolls. */
export function LinkTabs({ label, tabs }: { label: string; tabs: { href: string; label: string }[] }) {
  const path = `${usePathname().toLowerCase()}/`;
  // A page below a tab, such as one room type's, belongs to the nearest tab above it.
  const [current] = tabs
    .filter(({ href }) => path.startsWith(`${href.toLowerCase()}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav
      aria-label={label}
      className="flex shrink-0 flex-wrap gap-x-4 shadow-[inset_0_-1px_var(--color-line)] sm:gap-x-6 print:hidden"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab === current ? "page" : undefined}
          className="whitespace-nowrap border-transparent border-b-2 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
