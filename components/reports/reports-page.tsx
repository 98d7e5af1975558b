"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Download, Percent } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { daysBetween } from "@/domain/night";
import type { Grouping } from "@/domain/reports/performance";
import { downloadFrom } from "../download";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Select } from "../ui/field";
import { Menu, MenuItem } from "../ui/menu";
import { Page, PageHeader } from "../ui/page";
import { Loaded } from "../ui/states";
import { toastError } from "../ui/toast";
import { Breakdown } from "./breakdown";
import { CommissionsDialog } from "./commissions-dialog";
import { FiguresTable } from "./figures-table";
import { Forecast } from "./forecast";
import { LastDays } from "./last-days";
import { Pace } from "./pace";
import { PageSearches } from "./page-searches";
import { PeriodFields } from "./period-fields";
import { Summary } from "./summary";
import { MOST_BARS, type Period, useAsked } from "./use-asked";

const stepOf = ({ from, to }: Period) => (daysBetween(from, to) < MOST_BARS ? "night" : "month");

/** Pace reads two years, and must not hold up the figures that would share its request. */
const SLOW = { placeholderData: keepPreviousData, trpc: { context: { alone: true } } };

export function ReportsPage() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const { period, groupBy, allProperties } = useAsked();
  const [isEditing, setEditing] = useState(false);
  const Results = allProperties ? AllProperties : OneProperty;

  function exportAs(format: string) {
    const query = new URLSearchParams({ ...period, groupBy, format, allProperties: String(allProperties) });
    downloadFrom(`/api/v1/properties/${encodeURIComponent(property)}/reports/export?${query}`).catch(
      toastError,
    );
  }

  const actions = (
    <>
      {can("edit-rates") && !allProperties && (
        <Button icon={Percent} onClick={() => setEditing(true)}>
          {t("reports.commissions")}
        </Button>
      )}
      <Menu align="end" trigger={<Button icon={Download}>{t("reservations.export")}</Button>}>
        {(["csv", "xlsx"] as const).map((format) => (
          <MenuItem key={format} onClick={() => exportAs(format)}>
            {t(`reservations.format-${format}`)}
          </MenuItem>
        ))}
      </Menu>
    </>
  );

  return (
    <Page>
      <PageHeader title={t("reports.title")} actions={actions} />
      <PeriodFields />
      <Results period={period} groupBy={groupBy} />
      {isEditing && <CommissionsDialog period={period} onClose={() => setEditing(false)} />}
    </Page>
  );
}

function OneProperty({ period, groupBy }: { period: Period; groupBy: Grouping }) {
  const { code: property, catalog } = useProperty();
  const { performance, pace } = useTRPC().reports;
  const overTime = useQuery(performance.queryOptions({ property, ...period, groupBy: stepOf(period) }));
  const grouped = useQuery(performance.queryOptions({ property, ...period, groupBy }));
  const paced = useQuery(pace.queryOptions({ property, ...period }, SLOW));
  return (
    <Loaded query={overTime} what="loading.report">
      {(report) => (
        <>
          <Summary report={report}>{!period.asOf && <LastDays />}</Summary>
          <Breakdown query={grouped} groupBy={groupBy} catalog={catalog} />
          <Pace query={paced} />
          <Forecast period={period} />
          <PageSearches period={period} />
        </>
      )}
    </Loaded>
  );
}

function AllProperties({ period, groupBy }: { period: Period; groupBy: Grouping }) {
  const t = useTranslations();
  const { allPerformance, allPace } = useTRPC().reports;
  const [currency, setCurrency] = useState(useProperty().catalog.property.currency);
  const inCurrency = <Sums extends { currency: string }>({ currencies }: { currencies: Sums[] }) =>
    currencies.find((sums) => sums.currency === currency);
  const overTime = useQuery(allPerformance.queryOptions({ ...period, groupBy: stepOf(period) }));
  const grouped = useQuery({ ...allPerformance.queryOptions({ ...period, groupBy }), select: inCurrency });
  const paced = useQuery({ ...allPace.queryOptions(period, SLOW), select: inCurrency });
  return (
    <Loaded query={overTime} what="loading.report">
      {({ items, currencies }) => {
        const report = inCurrency({ currencies });
        const totalName = (code: string) =>
          currencies.length > 1 ? t("reports.totalIn", { currency: code }) : t("reports.total");
        return (
          <>
            <FiguresTable
              label={t("reports.byProperty")}
              heading={t("report.property")}
              lines={[
                ...items.map(({ name, currency, total }) => ({ name, currency, figures: total })),
                ...currencies.map(({ currency, total }) => ({
                  name: totalName(currency),
                  currency,
                  figures: total,
                  isTotal: true,
                })),
              ]}
            />
            {currencies.length > 1 && (
              <div className="flex">
                <Select
                  label={t("reports.addUp")}
                  options={currencies.map(({ currency: value }) => ({ value, label: value }))}
                  value={currency}
                  onChange={({ target }) => setCurrency(target.value)}
                />
              </div>
            )}
            {report && <Summary report={report} />}
            <Breakdown query={grouped} groupBy={groupBy} />
            <Pace query={paced} />
          </>
        );
      }}
    </Loaded>
  );
}
