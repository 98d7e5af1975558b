"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowRight, BedDouble, ChevronLeft, ChevronRight, Settings2 } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useLocale, useTranslations } from "use-intl";
import { languageOf } from "@/domain/language";
import { nightsOfYear, plannableYears, yearOf } from "@/domain/seasons/season";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, ButtonLink, IconButton } from "../ui/button";
import { Select } from "../ui/field";
import { EmptyState, Loaded } from "../ui/states";
import { Closures } from "./closures";
import { Planner } from "./planner";
import { RollDialog } from "./roll-dialog";
import { SettingsDialog } from "./settings-dialog";
import "./year.css";

const OCCUPANCY = "occupancy";

/** The address holds the year and what colours it, so that Back from the calendar finds both. */
function show(name: "year" | "by", value: string | number) {
  const query = new URLSearchParams(location.search);
  query.set(name, String(value));
  history.replaceState(null, "", `?${query}`);
}

export function YearPage() {
  const t = useTranslations();
  const trpc = useTRPC();
  const address = useSearchParams();
  const { code: property, catalog, today, can, href } = useProperty();
  const [dialog, setDialog] = useState<"roll" | "settings">();
  const { first, last } = plannableYears(today);
  const asked = Number(address.get("year"));
  const year = Number.isInteger(asked) && first <= asked && asked <= last ? asked : yearOf(today);
  const roomRates = catalog.roomRates.filter(({ live }) => live);
  const by = address.get("by");
  const roomRate =
    by === OCCUPANCY ? undefined : (roomRates.find(({ id }) => String(id) === by) ?? roomRates[0]);

  const plan = useQuery(trpc.seasons.plan.queryOptions({ property, year }));
  const calendar = useQuery(trpc.calendar.stored.queryOptions({ property, ...nightsOfYear(year) }));
  const settings = useQuery(trpc.seasons.settings.queryOptions({ property })).data;
  const language = languageOf(useLocale());
  const hasHolidays = Boolean(settings?.holidayPlaces.length);
  const holidays = useQuery(
    trpc.seasons.holidays.queryOptions(
      { property, year, language },
      { enabled: hasHolidays, trpc: { context: { alone: true } } },
    ),
  );
  const close = () => setDialog(undefined);

  return (
    <div className="mx-auto flex w-full max-w-[100rem] flex-col gap-2 px-4 pt-2 pb-8 sm:px-6">
      <div className="flex flex-wrap items-center gap-2">
        <div className="-ml-2 flex items-center">
          <IconButton
            icon={ChevronLeft}
            label={t("year.previous")}
            disabled={year <= first}
            onClick={() => show("year", year - 1)}
          />
          <h1 className="px-1 font-semibold text-xl tracking-tight">{year}</h1>
          <IconButton
            icon={ChevronRight}
            label={t("year.next")}
            disabled={year >= last}
            onClick={() => show("year", year + 1)}
          />
        </div>
        <Select
          label={t("year.colourBy")}
          hideLabel
          className="max-sm:flex-1 max-sm:basis-1/2 sm:mr-auto sm:w-[23rem]"
          value={roomRate?.id ?? OCCUPANCY}
          options={[
            { value: OCCUPANCY, label: t("year.occupancy") },
            ...roomRates.map(({ id, name, perPerson }) => ({
              value: String(id),
              label: t(perPerson ? "year.adultPriceOf" : "year.priceOf", { name }),
            })),
          ]}
          onChange={({ target }) => show("by", target.value)}
        />
        {can("edit-rates") && (
          <>
            <Button
              variant="ghost"
              icon={Settings2}
              disabled={!settings}
              onClick={() => setDialog("settings")}
            >
              {t("year.settings")}
            </Button>
            {yearOf(today) <= year + 1 && year < last && (
              <Button icon={ArrowRight} disabled={!plan.data} onClick={() => setDialog("roll")}>
                {t("year.rollTo", { next: String(year + 1) })}
              </Button>
            )}
          </>
        )}
      </div>
      {catalog.roomTypes.length === 0 ? (
        <EmptyState
          icon={BedDouble}
          title={t("year.noRooms")}
          action={<ButtonLink href={href("/rooms")}>{t("shell.rooms")}</ButtonLink>}
        />
      ) : (
        <div className="flex flex-col gap-6">
          <Loaded query={plan} what="loading.year">
            {(saved) => (
              <Loaded query={calendar} what="loading.year">
                {(stored) => (
                  <Planner
                    key={year}
                    saved={saved}
                    calendar={stored}
                    holidays={hasHolidays ? holidays.data : undefined}
                    roomRate={roomRate}
                  />
                )}
              </Loaded>
            )}
          </Loaded>
          {hasHolidays && holidays.error && (
            <Loaded query={holidays} what="loading.holidays">
              {() => null}
            </Loaded>
          )}
          <Closures />
        </div>
      )}
      {dialog === "settings" && settings && <SettingsDialog settings={settings} onClose={close} />}
      {dialog === "roll" && plan.data && (
        <RollDialog
          plan={plan.data}
          onClose={close}
          onRolled={() => {
            close();
            show("year", year + 1);
          }}
        />
      )}
    </div>
  );
}
