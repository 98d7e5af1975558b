import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";

/** Leads from one thing's page to its list, and sits above the page's header. */
export function BackLink({ href, children }: { href: string; children: ReactNode }) {
  return (
    <ButtonLink
      href={href}
      variant="ghost"
      size="sm"
      icon={ArrowLeft}
      className="-mb-3 -ml-2 self-start print:hidden"
    >
      {children}
    </ButtonLink>
  );
}
