import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { CalendarCheck, History } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { forecastNights } from "@/domain/forecast/reach";
import { earlier, type Night, type NightRange, overlap } from "@/domain/night";
import { formatNumber, formatRange } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Card, Section } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { Chart } from "./chart";
import { Headline } from "./headline";
import { ask, type Period, periodsOn } from "./use-asked";

const ALONE = { context: { alone: true } };

/** For those of the period's nights that were still to come on its day. */
export function Forecast({ period }: { period: Period }) {
  const t = useTranslations();
  const { today } = useProperty();
  const asOf = earlier(period.asOf ?? today, today);
  const range = overlap(period, forecastNights(asOf));
  return (
    <Section title={t("forecasting.title")} description={t("forecasting.help")}>
      {range ? (
        <ComingNights range={range} asOf={asOf} />
      ) : (
        <EmptyState
          icon={CalendarCheck}
          title={t("forecasting.over")}
          action={
            <Button onClick={() => ask({ ...periodsOn(today).next90, asOf: "" })}>
              {t("forecasting.showNext")}
            </Button>
          }
        />
      )}
    </Section>
  );
}

function ComingNights({ range, asOf }: { range: NightRange; asOf: Night }) {
  const t = useTranslations();
  const { code: property, href, can } = useProperty();
  const query = useQuery(
    useTRPC().forecast.get.queryOptions(
      { property, ...range, asOf },
      { placeholderData: keepPreviousData, trpc: ALONE },
    ),
  );
  return (
    <Loaded query={query} what="loading.charts">
      {({ nights, history }) =>
        history.nights < history.needed ? (
          <EmptyState
            icon={History}
            title={t("forecasting.tooLittle")}
            action={
              can("manage-reservations") && (
                <Link href={href("/reservations")} className="link">
                  {t("forecasting.toImport")}
                </Link>
              )
            }
          >
            {t("forecasting.tooLittleHelp", history)}
          </EmptyState>
        ) : (
          <div className="grid gap-3">
            <Chart
              title={t("forecasting.chart", { nights: formatRange(range) })}
              summary={t("forecasting.summary", {
                forecast: Math.round(sumBy(nights, ({ forecast, onTheBooks }) => forecast ?? onTheBooks)),
                sold: sumBy(nights, ({ onTheBooks }) => onTheBooks),
              })}
              none={t("forecasting.nothing")}
              days={nights.map(({ night }) => night)}
              format={formatNumber}
              series={[
                {
                  name: t("reports.onTheBooks"),
                  look: "outline",
                  values: nights.map(({ onTheBooks }) => onTheBooks),
                },
                {
                  name: t("forecasting.forecast"),
                  look: "line",
                  values: nights.map(({ forecast }) => forecast),
                },
              ]}
              band={{
                name: t("forecasting.range"),
                values: nights.map(({ low, high }) => (low === null || high === null ? null : [low, high])),
              }}
            />
            <Accuracy />
          </div>
        )
      }
    </Loaded>
  );
}

function Accuracy() {
  const t = useTranslations();
  const query = useQuery(
    useTRPC().forecast.error.queryOptions({ property: useProperty().code }, { trpc: ALONE }),
  );
  return (
    <Loaded query={query} what="loading.report">
      {({ items }) => (
        <Card>
          <h3 className="font-medium">{t("forecasting.accuracy")}</h3>
          <p className="text-muted text-xs">
            {t(items.length > 0 ? "forecasting.accuracyHelp" : "forecasting.untested")}
          </p>
          {items.length > 0 && (
            <dl className="mt-3 grid grid-cols-2 gap-4 md:grid-cols-4">
              {items.map(({ daysAhead, error, errorOfBooks }) => (
                <Headline
                  key={daysAhead}
                  name={t("forecasting.ahead", { count: daysAhead })}
                  value={t("forecasting.missed", { rooms: error })}
                  note={t("forecasting.missedHelp", { rooms: errorOfBooks })}
                />
              ))}
            </dl>
          )}
        </Card>
      )}
    </Loaded>
  );
}
