"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { BookOpen, Download, Plus, Printer, SearchX, Upload } from "lucide-react";
import { useEffect, useState } from "react";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { asksForArrivals } from "@/domain/reservations/reservation-filters";
import { downloadFrom } from "../../download";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Menu, MenuItem } from "../../ui/menu";
import { EmptyState, Loaded, ShowMore } from "../../ui/states";
import { Table, Th } from "../../ui/table";
import { toastError } from "../../ui/toast";
import { BookingDialog } from "../booking/booking-dialog";
import { ReservationsFrame } from "../reservations-frame";
import { FilterBar } from "./filter-bar";
import { ImportDialog } from "./import-dialog";
import { rememberList } from "./last-list";
import { MealCounts } from "./meal-counts";
import { lastColumnsOf, ReservationRow } from "./reservation-row";
import { queryOf, useFilters } from "./use-filters";
import { UsualLists } from "./usual-lists";

const FORMATS = ["xlsx", "csv"] as const;
const MOST_PRINTED = 1000;

export function Reservations() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const { filters, generation, set, replace } = useFilters();
  useEffect(() => rememberList(property, queryOf(filters)), [property, filters]);
  const [dialog, setDialog] = useState<"book" | "import" | null>(null);
  const [exporting, setExporting] = useState(false);
  const asked = { ...filters, datesBy: "room" as const };
  const reservations = useInfiniteQuery(
    useTRPC().reservations.list.infiniteQueryOptions(
      { property, ...asked },
      { getNextPageParam: ({ nextCursor }) => nextCursor, placeholderData: keepPreviousData },
    ),
  );
  const items = reservations.data?.pages.flatMap((page) => page.items) ?? [];
  const narrowed = Object.keys(filters).some((name) => name !== "sort" && name !== "order");

  // Paper has no "Show more", so the rest is loaded first.
  const [printing, setPrinting] = useState(false);
  const { hasNextPage, isFetching, error, fetchNextPage } = reservations;
  useEffect(() => {
    if (!printing || isFetching) return;
    if (hasNextPage && !error && items.length < MOST_PRINTED) return void fetchNextPage();
    setPrinting(false);
    if (error) toastError(error);
    else if (hasNextPage) toastError(new Refusal(msg("booking.tooManyToPrint")));
    else print();
  }, [printing, hasNextPage, isFetching, error, fetchNextPage, items.length]);

  // Meals are counted over the whole list, so that of one day's arrivals is loaded whole.
  const { arrivalFrom: from, arrivalTo: to } = filters;
  const loadsRest = from !== undefined && from === to && hasNextPage && !isFetching && !error && !printing;
  useEffect(() => {
    if (loadsRest && items.length < MOST_PRINTED) void fetchNextPage();
  }, [loadsRest, fetchNextPage, items.length]);

  function exportAs(format: string) {
    setExporting(true);
    const route = `/api/v1/properties/${encodeURIComponent(property)}/reservations/export`;
    downloadFrom(`${route}?format=${format}&${queryOf(asked)}`)
      .catch(toastError)
      .finally(() => setExporting(false));
  }

  const actions = (
    <>
      <Button icon={Printer} busy={printing} onClick={() => setPrinting(true)}>
        {t("ui.print")}
      </Button>
      <Menu
        align="end"
        trigger={
          <Button icon={Download} busy={exporting}>
            {t("reservations.export")}
          </Button>
        }
      >
        {FORMATS.map((format) => (
          <MenuItem key={format} onClick={() => exportAs(format)}>
            {t(`reservations.format-${format}`)}
          </MenuItem>
        ))}
      </Menu>
      {can("manage-reservations") && (
        <Button icon={Upload} onClick={() => setDialog("import")}>
          {t("reservations.import")}
        </Button>
      )}
      {can("edit-reservations") && (
        <Button variant="primary" icon={Plus} onClick={() => setDialog("book")}>
          {t("reservations.newBooking")}
        </Button>
      )}
    </>
  );
  const columns = lastColumnsOf(filters);
  const head = (
    <>
      <Th>{can("see-guests") ? t("reservations.guest") : t("reservations.booking")}</Th>
      <Th>{t("reservations.stay")}</Th>
      <Th className="not-print:max-md:hidden">{t("reservations.rooms")}</Th>
      <Th className="not-print:max-md:hidden">{t("reservations.booked")}</Th>
      <Th numeric className={columns.price}>
        {t(asksForArrivals(filters) ? "frontDesk.toCollect" : "reservations.total")}
      </Th>
      <Th className={columns.status}>{t("reservations.status")}</Th>
    </>
  );
  const empty = narrowed ? (
    <EmptyState icon={SearchX} title={t("reservations.noReservationMatches")}>
      {t("reservations.noMatchHelp")}
    </EmptyState>
  ) : (
    <EmptyState icon={BookOpen} title={t("reservations.noReservationsYet")}>
      {t("reservations.emptyHelp")}
    </EmptyState>
  );

  return (
    <ReservationsFrame actions={actions}>
      <UsualLists filters={filters} onChoose={replace} />
      <FilterBar key={generation} filters={filters} onChange={set} />
      <div className="-mt-2 flex flex-col gap-2" aria-busy={reservations.isPlaceholderData}>
        <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-4">
          <p role="status" className="text-muted">
            {items.length > 0 &&
              t(reservations.hasNextPage ? "reservations.firstCount" : "reservations.count", {
                count: items.length,
              })}
          </p>
          {!hasNextPage && <MealCounts items={items} filters={filters} />}
          {narrowed && (
            <Button size="sm" variant="ghost" className="print:hidden" onClick={() => replace({})}>
              {t("reservations.clearFilters")}
            </Button>
          )}
        </div>
        <Loaded query={reservations} what="loading.reservations">
          {() =>
            items.length ? (
              <Table label={t("reservations.reservations")} head={head}>
                {items.map((item) => (
                  <ReservationRow key={item.id} reservation={item} filters={filters} />
                ))}
              </Table>
            ) : (
              empty
            )
          }
        </Loaded>
      </div>
      <ShowMore query={reservations} />
      {dialog === "book" && <BookingDialog onClose={() => setDialog(null)} />}
      {dialog === "import" && <ImportDialog onClose={() => setDialog(null)} />}
    </ReservationsFrame>
  );
}
