"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { HEALTH, type Health } from "@/components/status/health";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatAverage, formatNumber, formatShare } from "../format";
import { propertyPath } from "../paths";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Page, PageHeader } from "../ui/page";
import { Loaded } from "../ui/states";
import { Table, Td, Th } from "../ui/table";

// The tab's stream follows one property, so the others are asked for by the clock.
const REFRESH_MS = 30_000;
const FIGURES = [
  "allProperties.arrivals",
  "allProperties.departures",
  "allProperties.tonight",
  "allProperties.next30",
  "allProperties.averageRate",
  "allProperties.revpar",
  "allProperties.pickup",
] as const;

export function Overview() {
  const t = useTranslations();
  const overview = useQuery(
    useTRPC().reports.overview.queryOptions(undefined, { refetchInterval: REFRESH_MS }),
  );
  return (
    <Page>
      <PageHeader title={t("allProperties.title")} description={t("allProperties.description")} />
      <Loaded query={overview} what="loading.properties">
        {(lines) => (
          <Table
            label={t("allProperties.title")}
            head={
              <>
                <Th>{t("allProperties.property")}</Th>
                <Th>{t("allProperties.problems")}</Th>
                <Th>{t("allProperties.channels")}</Th>
                {FIGURES.map((figure) => (
                  <Th key={figure} numeric>
                    {t(figure)}
                  </Th>
                ))}
              </>
            }
          >
            {lines.map((line) => (
              <PropertyRow key={line.code} line={line} />
            ))}
          </Table>
        )}
      </Loaded>
    </Page>
  );
}

function PropertyRow({ line }: { line: RouterOutputs["reports"]["overview"][number] }) {
  const t = useTranslations();
  const { code, name, currency, problems, urgent, channels, next30 } = line;
  const worst = (Object.keys(HEALTH) as Health[]).find((state) =>
    channels.some(({ health }) => health === state),
  );
  return (
    <tr>
      <Td className="font-medium">
        <Link className="link" href={propertyPath(code, "/today")}>
          {name}
        </Link>
      </Td>
      <Td>
        {problems === 0 ? (
          <span className="text-muted">{t("allProperties.none")}</span>
        ) : (
          <Link href={propertyPath(code, "/problems")}>
            <Badge tone={urgent ? "bad" : "warn"}>
              {urgent
                ? t("allProperties.urgentOf", { urgent: String(urgent), problems: String(problems) })
                : t("allProperties.problemCount", { count: problems })}
            </Badge>
          </Link>
        )}
      </Td>
      <Td>
        {worst ? (
          <Badge tone={HEALTH[worst].tone} icon={HEALTH[worst].icon}>
            {t(`channels.health-${worst}`)}
          </Badge>
        ) : (
          <span className="text-muted">{t("allProperties.none")}</span>
        )}
      </Td>
      <Td numeric>{formatNumber(line.arrivals)}</Td>
      <Td numeric>{formatNumber(line.departures)}</Td>
      <Td numeric>{formatShare(line.tonight)}</Td>
      <Td numeric>{formatShare(next30.occupancy)}</Td>
      <Td numeric>{formatAverage(next30.adr, currency)}</Td>
      <Td numeric>{formatAverage(next30.revpar, currency)}</Td>
      <Td numeric>{t("ui.nights", { count: line.pickup })}</Td>
    </tr>
  );
}
