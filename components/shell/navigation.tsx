import { BedDouble, BookOpen, CalendarDays, FlaskConical, RadioTower, Settings, Sun } from "lucide-react";
import Link from "next/link";
import { useSelectedLayoutSegment } from "next/navigation";
import { useProperty } from "../property";

const PAGES = [
  { segment: "today", label: "Today", icon: Sun },
  { segment: "calendar", label: "Calendar", icon: CalendarDays },
  { segment: "reservations", label: "Reservations", icon: BookOpen },
  { segment: "channels", label: "Channels", icon: RadioTower },
  { segment: "rooms", label: "Rooms & rates", icon: BedDouble },
  { segment: "settings", label: "Settings", icon: Settings },
  { segment: "sandbox", label: "Sandbox", icon: FlaskConical, demoOnly: true },
];

/** In the header on a wide screen, and under the thumb on a narrow one. */
export function Navigation() {
  const { href, me } = useProperty();
  const current = useSelectedLayoutSegment();
  return (
    <nav
      aria-label="Main"
      className="flex max-lg:fixed max-lg:inset-x-0 max-lg:bottom-0 max-lg:h-14 max-lg:border-t max-lg:bg-surface lg:ml-3 lg:gap-0.5"
    >
      {PAGES.filter(({ demoOnly }) => me.demo || !demoOnly).map(({ segment, label, icon: Icon }) => (
        <Link
          key={segment}
          // Seven requests that would compete with the page's own data.
          prefetch={false}
          href={href(`/${segment}`)}
          aria-current={segment === current ? "page" : undefined}
          className="flex items-center justify-center whitespace-nowrap rounded-md font-medium text-muted hover:text-ink max-lg:flex-auto max-lg:flex-col max-lg:text-[0.625rem] max-lg:-outline-offset-2 max-lg:aria-[current]:font-semibold max-lg:aria-[current]:text-accent lg:h-8 lg:px-2.5 lg:aria-[current]:bg-hover lg:aria-[current]:text-ink"
        >
          <Icon aria-hidden className="size-5 lg:hidden" strokeWidth={segment === current ? 2.25 : 1.5} />
          <span className="max-sm:hidden">{label}</span>
          <span className="sm:hidden">{label.split(" ")[0]}</span>
        </Link>
      ))}
    </nav>
  );
}
