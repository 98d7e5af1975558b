"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { RouterOutputs } from "@/server/routers/app-router";
import { HEALTH, type Health } from "../channels/health";
import { formatAverage, formatCount, formatNumber, formatShare } from "../format";
import { propertyPath } from "../paths";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Page, PageHeader } from "../ui/page";
import { Loaded } from "../ui/states";
import { Table, Td, Th } from "../ui/table";

// The tab's stream follows one property, so the others are asked for by the clock.
const REFRESH_MS = 30_000;
const FIGURES = [
  "Arrivals",
  "Departures",
  "Tonight",
  "Next 30 nights",
  "Average rate",
  "RevPAR",
  "7-day pick-up",
];

export function Overview() {
  const overview = useQuery(
    useTRPC().reports.overview.queryOptions(undefined, { refetchInterval: REFRESH_MS }),
  );
  return (
    <Page>
      <PageHeader
        title="All properties"
        description="Each on its own today, and in its own currency. Rates are for the next 30 nights."
      />
      <Loaded query={overview} what="your properties">
        {(lines) => (
          <Table
            label="All properties"
            head={
              <>
                <Th>Property</Th>
                <Th>Problems</Th>
                <Th>Channels</Th>
                {FIGURES.map((figure) => (
                  <Th key={figure} numeric>
                    {figure}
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
          <span className="text-muted">None</span>
        ) : (
          <Link href={propertyPath(code, "/problems")}>
            <Badge tone={urgent ? "bad" : "warn"}>
              {urgent ? `${urgent} urgent of ${problems}` : formatCount(problems, "problem")}
            </Badge>
          </Link>
        )}
      </Td>
      <Td>
        {worst ? (
          <Badge tone={HEALTH[worst].tone} icon={HEALTH[worst].icon}>
            {HEALTH[worst].label}
          </Badge>
        ) : (
          <span className="text-muted">None</span>
        )}
      </Td>
      <Td numeric>{formatNumber(line.arrivals)}</Td>
      <Td numeric>{formatNumber(line.departures)}</Td>
      <Td numeric>{formatShare(line.tonight)}</Td>
      <Td numeric>{formatShare(next30.occupancy)}</Td>
      <Td numeric>{formatAverage(next30.adr, currency)}</Td>
      <Td numeric>{formatAverage(next30.revpar, currency)}</Td>
      <Td numeric>{formatCount(line.pickup, "night")}</Td>
    </tr>
  );
}
