import clsx from "clsx";
import {
  BedDouble,
  BookOpen,
  CalendarDays,
  CalendarRange,
  ChartColumn,
  FlaskConical,
  type LucideIcon,
  Menu as MenuIcon,
  RadioTower,
  Settings,
  Sun,
} from "lucide-react";
import Link from "next/link";
import { useSelectedLayoutSegment } from "next/navigation";
import { useTranslations } from "use-intl";
import type { MessageCode } from "@/domain/message";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { Menu, MenuLink } from "../ui/menu";

/** `short` stands in for a label that is too long for a narrow screen. */
const PAGES: {
  segment: string;
  label: MessageCode;
  short?: MessageCode;
  icon: LucideIcon;
  demoOnly?: true;
  /** A phone has room for a few tabs, and shows the rest under Menu. */
  daily?: true;
}[] = [
  { segment: "today", label: "shell.today", icon: Sun, daily: true },
  { segment: "calendar", label: "shell.calendar", icon: CalendarDays, daily: true },
  { segment: "year", label: "shell.year", icon: CalendarRange },
  { segment: "reservations", label: "shell.reservations", icon: BookOpen, daily: true },
  { segment: "reports", label: "shell.reports", icon: ChartColumn },
  { segment: "channels", label: "shell.channels", icon: RadioTower, daily: true },
  { segment: "rooms", label: "shell.rooms", short: "shell.roomsShort", icon: BedDouble },
  { segment: "settings", label: "shell.settings", icon: Settings },
  { segment: "sandbox", label: "shell.sandbox", icon: FlaskConical, demoOnly: true },
];

const TAB =
  "flex items-center justify-center whitespace-nowrap rounded-md font-medium text-muted hover:text-ink max-lg:flex-auto max-lg:flex-col max-lg:text-[0.6875rem] max-lg:-outline-offset-2 max-lg:aria-[current]:font-semibold max-lg:aria-[current]:text-accent lg:h-8 lg:px-1.5 xl:px-2.5 lg:aria-[current]:bg-hover lg:aria-[current]:text-ink";

/** In the header on a wide screen, and under the thumb on a narrow one. */
export function Navigation() {
  const say = useSay();
  const t = useTranslations();
  const { href, me, can } = useProperty();
  const current = useSelectedLayoutSegment();
  const pages = PAGES.filter(({ demoOnly }) => me.demo || !demoOnly);
  // To everyone else, the first tab of Settings is a form that they cannot change.
  const hrefOf = (segment: string) =>
    href(segment === "settings" && !can("administer") ? "/settings/account" : `/${segment}`);
  const others = pages.filter(({ daily }) => !daily);
  const more = (
    <button
      type="button"
      aria-current={others.some(({ segment }) => segment === current) || undefined}
      className={clsx(TAB, "md:hidden")}
    >
      <MenuIcon aria-hidden className="size-5" strokeWidth={1.5} />
      {t("shell.morePages")}
    </button>
  );
  return (
    <nav
      aria-label={t("shell.navigation")}
      className="flex max-lg:fixed max-lg:inset-x-0 max-lg:bottom-0 max-lg:h-14 max-lg:border-t max-lg:bg-surface lg:ml-3 lg:gap-0.5"
    >
      {pages.map(({ segment, label, short = label, icon: Icon, daily }) => (
        <Link
          key={segment}
          // Nine requests that would compete with the page's own data.
          prefetch={false}
          href={hrefOf(segment)}
          aria-current={segment === current ? "page" : undefined}
          className={clsx(TAB, !daily && "max-md:hidden")}
        >
          <Icon aria-hidden className="size-5 lg:hidden" strokeWidth={segment === current ? 2.25 : 1.5} />
          <span className="max-xl:hidden">{say({ code: label })}</span>
          <span className="xl:hidden">{say({ code: short })}</span>
        </Link>
      ))}
      <Menu align="end" trigger={more}>
        {others.map(({ segment, label, icon }) => (
          <MenuLink key={segment} icon={icon} href={hrefOf(segment)}>
            {say({ code: label })}
          </MenuLink>
        ))}
      </Menu>
    </nav>
  );
}
