import type { UseQueryResult } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import type { Catalog } from "@/domain/catalog";
import { GROUPINGS, type Grouping } from "@/domain/reports/performance";
import { browserLocale, formatNight, formatWeekdayAndNight } from "../format";
import { saySite } from "../reservations/wording";
import { Select } from "../ui/field";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { FiguresTable, type Report } from "./figures-table";
import { ask } from "./use-asked";

interface Props {
  query: UseQueryResult<Report | undefined, unknown>;
  groupBy: Grouping;
  /** Without it, room types and plans go by their codes, which is what several hotels have in common. */
  catalog?: Catalog;
}

export function Breakdown({ query, groupBy, catalog }: Props) {
  const t = useTranslations();
  const nameOf: Record<Grouping, (key: string) => string | undefined> = {
    source: (name) => saySite(name, t),
    roomType: (code) => catalog?.roomTypes.find((one) => one.code === code)?.name,
    ratePlan: (code) => catalog?.ratePlans.find((one) => one.code === code)?.name,
    country: (code) => new Intl.DisplayNames(browserLocale(), { type: "region" }).of(code),
    night: formatWeekdayAndNight,
    month: (month) => formatNight(`${month}-01`, "month"),
  };
  return (
    <Section
      title={t("reports.breakdown")}
      actions={
        <Select
          hideLabel
          label={t("reports.groupBy")}
          options={GROUPINGS.map((value) => ({ value, label: t(`report.by-${value}`) }))}
          value={groupBy}
          onChange={({ target }) => ask({ by: target.value })}
        />
      }
    >
      <Loaded query={query} what="loading.report">
        {({ groups, total, currency }) => (
          <FiguresTable
            label={t("reports.breakdown")}
            heading={t(`report.by-${groupBy}`)}
            lines={[
              ...groups.map(({ key, ...figures }) => ({
                name: key === null ? t("reports.unknown") : (nameOf[groupBy](key) ?? key),
                currency,
                figures,
              })),
              { name: t("reports.total"), currency, figures: total, isTotal: true },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
