import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { propertyPath } from "../paths";
import { RESERVATION_PLACES, ROOM_PLACES, SETTINGS_PLACES, useLinks } from "../places";
import { useProperty } from "../property";
import { useUsualLists } from "../reservations/list/use-usual-lists";
import { useCardSummary } from "../reservations/use-card-summary";
import { useTRPC } from "../trpc";
import { signOut } from "./session";
import { applyTheme, THEMES } from "./theme";

export type OpenedDialog = "book" | "import";

/** One line of the search. `detail` says where or what it is, and is searched too, as are the unseen `keywords`. */
export type Command = { label: string; detail?: string; keywords?: string[] } & (
  | { href: string }
  | { opens: OpenedDialog }
  | { run(): void }
);

/** All that the search finds without looking through the bookings, most used first. */
export function useCommands(): Command[] {
  const [t, linksOf] = [useTranslations(), useLinks()];
  const { code: property, href, can, me, catalog } = useProperty();
  const connections = useQuery(useTRPC().connections.health.queryOptions({ property })).data ?? [];
  const under = (detail: string, commands: (Command | false)[]) =>
    commands.flatMap((command) => (command ? { ...command, detail } : []));
  const hasCards = useCardSummary().data?.used;
  const lists = useUsualLists().map(({ label, filters }) => ({
    label: t(label),
    keywords:
      "arrivalFrom" in filters
        ? [t("today.arrivals")]
        : "departureFrom" in filters
          ? [t("today.departures")]
          : [],
    href: href(`/reservations?${new URLSearchParams(filters)}`),
  }));
  return [
    ...under(t("quickSearch.action"), [
      can("edit-reservations") && {
        label: t("reservations.newBooking"),
        keywords: [t("quickSearch.walkIn")],
        opens: "book",
      },
      can("manage-reservations") && { label: t("quickSearch.importBookings"), opens: "import" },
    ]),
    ...linksOf([
      { path: "/today", label: "shell.today", holds: ["advice.title"] },
      {
        path: "/calendar",
        label: "shell.calendar",
        holds: ["calendarTools.bulkEdit", "calendarTools.changeLog"],
      },
      { path: "/year", label: "shell.year", holds: ["year.table", "year.closures"] },
      {
        path: "/reports",
        label: "shell.reports",
        holds: ["forecasting.title", "reports.pace", "reports.commissions"],
      },
      { path: "/channels", label: "shell.channels" },
      { path: "/problems", label: "titles.problems" },
    ]),
    ...under(t("shell.reservations"), [
      ...lists,
      ...linksOf(RESERVATION_PLACES),
      ...linksOf(hasCards ? [{ path: "/reservations/cards", label: "titles.cards" }] : []),
    ]),
    ...under(t("shell.rooms"), linksOf(ROOM_PLACES)),
    ...under(t("shell.settings"), linksOf(SETTINGS_PLACES)),
    ...under(
      t("titles.channel"),
      connections.map(({ id, name }) => ({ label: name, href: href(`/channels/${id}`) })),
    ),
    ...under(
      t("quickSearch.roomType"),
      catalog.roomTypes.map(
        ({ code, name, retired }) =>
          !retired && { label: name, href: href(`/rooms/types/${encodeURIComponent(code)}`) },
      ),
    ),
    ...under(t("quickSearch.property"), [
      me.properties.length > 1 && { label: t("shell.allProperties"), href: href("/overview") },
      ...me.properties.map(
        ({ code, name }) => code !== property && { label: name, href: propertyPath(code, "") },
      ),
    ]),
    ...under(t("quickSearch.action"), [
      me.user.createsProperties && { label: t("shell.addProperty"), href: "/new-property" },
      ...THEMES.map(({ value, label }) => ({
        label: t("quickSearch.appearance", { theme: t(label) }),
        run: () => applyTheme(value),
      })),
      { label: t("shell.signOut"), run: () => void signOut() },
    ]),
  ];
}
