import { round } from "es-toolkit";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { currencySign, formatAmount, formatShare } from "../format";
import { Card } from "../ui/page";
import { Chart } from "./chart";
import { formatKnownPrice, minorOf, type Report } from "./figures-table";
import { Headline } from "./headline";

/** `report` is grouped by night or by month. `children` is a further chart. */
export function Summary({ report, children }: { report: Report; children?: ReactNode }) {
  const { total, groups, currency } = report;
  const t = useTranslations();
  const price = (amount: string | null) => formatKnownPrice(amount, currency);
  const { sold, inventory, cancelled, arrivals, leadTime, lengthOfStay } = total;
  const soldOf = t("reports.soldOf", { sold, inventory });
  const headlines = [
    ["occupancy", formatShare(total.occupancy), soldOf],
    ["revenue", price(total.revenue), t("reports.netOf", { amount: price(total.netRevenue) })],
    ["adr", price(total.adr), t("reports.revparOf", { amount: price(total.revpar) })],
    ["leadTime", leadTime === null ? "–" : t("reports.days", { count: Math.round(leadTime) })],
    ["lengthOfStay", lengthOfStay === null ? "–" : t("reports.nights", { count: round(lengthOfStay, 1) })],
    [
      "cancellationRate",
      formatShare(total.cancellationRate),
      t("reports.cancelledOf", { cancelled, count: cancelled + arrivals }),
    ],
  ] as const;

  const byMonth = groups[0]?.key?.length === "2027-03".length;
  const axis = {
    byMonth,
    days: groups.map(({ key }) => (byMonth ? `${key}-01` : `${key}`)),
    none: t("reports.nothing"),
  };
  const ofMoney = {
    ...axis,
    none: sold ? t("reports.nonePriced", { currency }) : axis.none,
    format: (amount: number) => formatAmount(amount, currency),
  };
  const amounts = (name: "netRevenue" | "commission" | "adr" | "revpar") =>
    groups.map(({ [name]: amount }) => (amount === null ? null : minorOf(amount, currency)));
  return (
    <>
      <Card>
        <dl className="grid grid-cols-2 gap-4 md:grid-cols-3 xl:grid-cols-6">
          {headlines.map(([figure, value, note]) => (
            <Headline key={figure} name={t(`report.figure-${figure}`)} value={value} note={note} />
          ))}
        </dl>
      </Card>
      {total.priced < sold && (
        <p className="text-muted text-xs">
          {t("reports.unpriced", { count: sold - total.priced, currency })}
        </p>
      )}
      <div className="grid gap-3 md:grid-cols-2 md:*:last:odd:col-span-2">
        <Chart
          {...axis}
          title={t("report.figure-occupancy")}
          summary={soldOf}
          series={[
            {
              name: t("report.figure-occupancy"),
              look: "bar",
              values: groups.map(({ occupancy }) => occupancy && occupancy * 100),
            },
          ]}
          ticks={[0, 25, 50, 75, 100]}
          format={(percent) => formatShare(percent / 100)}
        />
        <Chart
          {...ofMoney}
          title={t("reports.revenueIn", { currency: currencySign(currency) })}
          summary={t("reports.revenueSummary", {
            revenue: price(total.revenue),
            commission: price(total.commission),
          })}
          series={[
            { name: t("report.figure-netRevenue"), look: "bar", values: amounts("netRevenue") },
            {
              name: t("report.figure-commission"),
              look: "outline",
              values: amounts("commission").map((amount) => amount || null),
            },
          ]}
        />
        <Chart
          {...ofMoney}
          title={t("reports.rates", { currency: currencySign(currency) })}
          summary={t("reports.ratesSummary", { adr: price(total.adr), revpar: price(total.revpar) })}
          series={[
            { name: t("report.figure-adr"), look: "line", values: amounts("adr") },
            { name: t("report.figure-revpar"), look: "dashed", values: amounts("revpar") },
          ]}
        />
        {children}
      </div>
    </>
  );
}
