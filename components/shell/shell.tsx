"use client";

import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { ConfirmProvider } from "../ui/confirm";
import { useHydrated } from "../ui/use-hydrated";
import { HealthIndicator } from "./health-indicator";
import { Logo } from "./logo";
import { Navigation } from "./navigation";
import { ProblemsPopover } from "./problems-popover";
import { PropertySwitcher } from "./property-switcher";
import { QuickSearchButton } from "./quick-search-button";
import { UserMenu } from "./user-menu";

/** `main` scrolls, and is a column of known height: a page fills it with `min-h-0 flex-1`. */
export function Shell({ children }: { children: ReactNode }) {
  const t = useTranslations();
  // Pages write dates and amounts in the browser's locale, which the server cannot know.
  const inBrowser = useHydrated();
  return (
    <div className="flex h-dvh flex-col max-lg:pb-14 print:h-auto print:pb-0">
      <a href="#main" className="popup fixed top-2 left-2 z-50 px-3 py-2 not-focus:sr-only">
        {t("shell.skip")}
      </a>
      <header className="flex h-12 shrink-0 items-center gap-1 border-b bg-surface px-3 lg:px-4 print:hidden">
        <Logo size={22} />
        <Navigation />
        <div className="flex min-w-0 flex-1 lg:justify-end">
          <PropertySwitcher />
        </div>
        {/* Its dialogs may ask a question. */}
        <ConfirmProvider>
          <QuickSearchButton />
        </ConfirmProvider>
        <HealthIndicator />
        <ProblemsPopover />
        {inBrowser ? <UserMenu /> : <span className="size-8" />}
      </header>
      <main
        id="main"
        tabIndex={-1}
        className="relative isolate flex min-h-0 flex-1 flex-col overflow-y-auto outline-none print:overflow-visible"
      >
        {/* Here and not at the root, so that a question may use the property. */}
        <ConfirmProvider>{inBrowser && children}</ConfirmProvider>
      </main>
    </div>
  );
}
