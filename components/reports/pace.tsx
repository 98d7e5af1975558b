import type { UseQueryResult } from "@tanstack/react-query";
import { groupBy, sumBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { monthOf } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatNight, formatNumber } from "../format";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { Chart } from "./chart";
import { formatKnownPrice } from "./figures-table";
import { MOST_BARS } from "./use-asked";

export function Pace({
  query,
}: {
  query: UseQueryResult<RouterOutputs["reports"]["pace"] | undefined, unknown>;
}) {
  const t = useTranslations();
  return (
    <Section title={t("reports.pace")} description={t("reports.paceHelp")}>
      <Loaded query={query} what="loading.charts">
        {({ total, nights, curve, asOf, currency }) => {
          const byMonth = nights.length > MOST_BARS;
          const steps = Object.entries(groupBy(nights, ({ night }) => (byMonth ? monthOf(night) : night)));
          const valuesOf = (name: "sold" | "lastYearSold" | "pickup") =>
            steps.map(([, some]) => sumBy(some, (line) => line[name]));
          const shared = {
            byMonth,
            days: steps.map(([day]) => day),
            none: t("reports.nothing"),
            format: formatNumber,
          };
          return (
            <div className="grid gap-3 md:grid-cols-2">
              <p className="md:col-span-2">
                {t("reports.paceRevenue", {
                  revenue: formatKnownPrice(total.revenue, currency),
                  lastYear: formatKnownPrice(total.lastYearRevenue, currency),
                })}
              </p>
              <Chart
                {...shared}
                title={t("reports.onTheBooks")}
                summary={t("reports.paceSummary", { sold: total.sold, lastYear: total.lastYearSold })}
                series={[
                  { name: t("reports.thisPeriod"), look: "bar", values: valuesOf("sold") },
                  {
                    name: t("reports.yearEarlier"),
                    look: "dashed",
                    values: valuesOf("lastYearSold"),
                  },
                ]}
              />
              <Chart
                {...shared}
                title={t("reports.pickup")}
                summary={t("reports.pickupSummary", { count: total.pickup, day: formatNight(asOf) })}
                none={t("reports.noPickup")}
                series={[{ name: t("report.figure-sold"), look: "bar", values: valuesOf("pickup") }]}
              />
              <div className="grid md:col-span-2">
                <Chart
                  {...shared}
                  title={t("reports.curve")}
                  summary={t("reports.curveSummary")}
                  byMonth={false}
                  days={curve.map(({ day }) => day)}
                  series={[
                    { name: t("reports.thisPeriod"), look: "line", values: curve.map(({ sold }) => sold) },
                    {
                      name: t("reports.yearEarlier"),
                      look: "dashed",
                      values: curve.map(({ lastYearSold }) => lastYearSold),
                    },
                  ]}
                />
              </div>
            </div>
          );
        }}
      </Loaded>
    </Section>
  );
}
