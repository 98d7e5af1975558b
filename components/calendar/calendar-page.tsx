"use client";

import { BedDouble } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { use, useCallback, useEffect, useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { ButtonLink } from "../ui/button";
import { Page } from "../ui/page";
import { EmptyState } from "../ui/states";
import { Calendar } from "./calendar";
import { QueueContext } from "./calendar-context";
import { useChangeQueue } from "./data/use-change-queue";
import { useOpeningMonths } from "./data/use-opening-months";
import type { PackedMonth } from "./model/month";

/** The calendar writes its view to the address, and starts afresh when a link changes the address. */
function useAddress() {
  const params = useSearchParams();
  const [opened, setOpened] = useState({ visit: 0, query: params.toString() });
  const written = useRef(opened.query);

  useEffect(() => {
    // `params` trails the writes, so the address itself says whose change this was.
    const query = new URLSearchParams(location.search).toString();
    if (query === written.current || query !== params.toString()) return;
    written.current = query;
    setOpened(({ visit }) => ({ visit: visit + 1, query }));
  }, [params]);

  const write = useCallback((query: string) => {
    const next = new URLSearchParams(query).toString();
    if (next === written.current) return;
    written.current = next;
    history.replaceState(null, "", query ? `?${query}` : location.pathname);
  }, []);
  return { ...opened, write };
}

export function CalendarPage({ opening }: { opening: Promise<PackedMonth[] | null> }) {
  const t = useTranslations();
  const { catalog, can, href } = useProperty();
  const { visit, query, write } = useAddress();
  const queue = useChangeQueue();
  useOpeningMonths(use(opening));

  return (
    <QueueContext value={queue}>
      <h1 className="sr-only">{t("grid.title")}</h1>
      {catalog.roomTypes.some(({ retired }) => !retired) ? (
        <Calendar key={visit} query={query} onQuery={write} />
      ) : (
        <Page>
          <EmptyState
            icon={BedDouble}
            title={t("grid.noRooms")}
            action={
              can("administer") && (
                <ButtonLink variant="primary" href={href("/rooms")}>
                  {t("grid.addRoomType")}
                </ButtonLink>
              )
            }
          >
            {t("grid.noRoomsHelp")}
          </EmptyState>
        </Page>
      )}
    </QueueContext>
  );
}
