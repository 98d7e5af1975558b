"use client";

import { useQuery } from "@tanstack/react-query";
import { Layers } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { HEALTH, type Health } from "@/components/status/health";
import { totalOf } from "@/domain/reservations/group-totals";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatAverage, formatNumber, formatShare } from "../format";
import { GroupChanges } from "../group/group-changes";
import { GroupEditDialog } from "../group/group-edit-dialog";
import { usePropertiesThatAllow } from "../group/use-hotels";
import { propertyPath } from "../paths";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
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
  const hasSeveral = usePropertiesThatAllow("view").length > 1;
  const editsSeveral = usePropertiesThatAllow("edit-calendar").length > 1;
  const [isEditing, setEditing] = useState(false);
  return (
    <Page>
      <PageHeader
        title={t("allProperties.title")}
        description={t("allProperties.description")}
        actions={
          editsSeveral && (
            <Button variant="primary" icon={Layers} onClick={() => setEditing(true)}>
              {t("groupEdit.open")}
            </Button>
          )
        }
      />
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
            {lines.length > 1 && <TotalRows lines={lines} />}
          </Table>
        )}
      </Loaded>
      {hasSeveral && <GroupChanges refetchInterval={REFRESH_MS} />}
      {isEditing && <GroupEditDialog onClose={() => setEditing(false)} />}
    </Page>
  );
}

type Line = RouterOutputs["reports"]["overview"][number];

/** With several currencies, each has a line of its own for the money. */
function TotalRows({ lines }: { lines: Line[] }) {
  const t = useTranslations();
  const total = totalOf(lines);
  const rates = ({ currency, next30 }: (typeof total.currencies)[number]) => (
    <>
      <Td numeric>{formatAverage(next30.adr, currency)}</Td>
      <Td numeric>{formatAverage(next30.revpar, currency)}</Td>
    </>
  );
  const [single] = total.currencies.length === 1 ? total.currencies : [];
  return (
    <>
      <tr className="bg-subtle font-semibold">
        <Td>{t("allProperties.total")}</Td>
        <Td colSpan={2}>
          {total.problems > 0 && t("allProperties.problemCount", { count: total.problems })}
        </Td>
        <Td numeric>{formatNumber(total.arrivals)}</Td>
        <Td numeric>{formatNumber(total.departures)}</Td>
        <Td numeric>{formatShare(total.tonight)}</Td>
        <Td numeric>{formatShare(total.next30.occupancy)}</Td>
        {single ? rates(single) : <Td colSpan={2} />}
        <Td numeric>{t("ui.nights", { count: total.pickup })}</Td>
      </tr>
      {!single &&
        total.currencies.map((part) => (
          <tr key={part.currency} className="bg-subtle">
            <Td colSpan={6} className="pl-6">
              {t("allProperties.totalIn", { currency: part.currency })}
            </Td>
            <Td numeric>{formatShare(part.next30.occupancy)}</Td>
            {rates(part)}
            <Td />
          </tr>
        ))}
    </>
  );
}

function PropertyRow({ line }: { line: Line }) {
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
          <Link prefetch={false} href={propertyPath(code, "/channels")}>
            <Badge tone={HEALTH[worst].tone} icon={HEALTH[worst].icon}>
              {t(`channels.health-${worst}`)}
            </Badge>
          </Link>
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
