import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { useState } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import {
  currencySign,
  formatAmount,
  formatAverage,
  formatCount,
  formatNumber,
  formatPrice,
  formatShare,
} from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Select } from "../ui/field";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { Chart } from "./chart";

type Figures = RouterOutputs["reports"]["outlook"];

const UNBOOKED = "Nothing is booked for these nights yet.";
const PERIODS = [30, 90, 365].map((nights) => ({ value: String(nights), label: `Next ${nights} nights` }));

export function Outlook() {
  const { code: property, catalog } = useProperty();
  const { currency } = catalog.property;
  const [nights, setNights] = useState("30");
  const outlook = useQuery(
    useTRPC().reports.outlook.queryOptions(
      { property, nights: Number(nights) },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <Section
      title="On the books"
      actions={
        <Select
          hideLabel
          label="Period"
          options={PERIODS}
          value={nights}
          onChange={({ target }) => setNights(target.value)}
        />
      }
    >
      <Loaded query={outlook} what="the charts">
        {({ nights, total, channels }) => (
          <>
            <div className="grid gap-3 md:grid-cols-2">
              <Chart
                title="Occupancy"
                none={UNBOOKED}
                summary={`${formatShare(total.occupancy)}, ${formatCount(total.sold, "room night")} sold`}
                days={nights.map(({ night }) => night)}
                series={[
                  {
                    name: "Occupancy",
                    look: "bar",
                    values: nights.map(({ occupancy }) => occupancy && occupancy * 100),
                  },
                ]}
                ticks={[0, 25, 50, 75, 100]}
                format={(percent) => formatShare(percent / 100)}
              />
              <Chart
                title={`Average daily rate and RevPAR, in ${currencySign(currency)}`}
                summary={
                  total.adr === null
                    ? "No rate yet"
                    : `${formatAverage(total.adr, currency)} per room sold, ${formatAverage(total.revpar, currency)} per room available`
                }
                none={total.sold ? `Nothing that is booked has a price in ${currency}.` : UNBOOKED}
                days={nights.map(({ night }) => night)}
                series={[
                  { name: "Average rate", look: "line", values: nights.map(({ adr }) => adr) },
                  { name: "RevPAR", look: "dashed", values: nights.map(({ revpar }) => revpar) },
                ]}
                format={(amount) => formatAmount(amount, currency)}
              />
              <Pickup />
              <ChannelMix channels={channels} total={total} />
            </div>
            {total.priced < total.sold && (
              <p className="text-muted text-xs">
                Rates and revenue leave out {formatCount(total.sold - total.priced, "room night")} with no
                price in {currency}.
              </p>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Pickup() {
  const pickup = useQuery(useTRPC().reports.pickup.queryOptions({ property: useProperty().code }));
  return (
    <Loaded query={pickup} what="the pick-up">
      {(days) => {
        const sum = (key: "booked" | "cancelled") => sumBy(days, (day) => day[key]);
        return (
          <Chart
            title="Pick-up over the last 7 days"
            none="Nothing was booked or cancelled."
            summary={`${formatCount(sum("booked"), "room night")} booked, ${formatNumber(sum("cancelled"))} cancelled`}
            days={days.map(({ day }) => day)}
            series={[
              { name: "Booked", look: "bar", values: days.map(({ booked }) => booked) },
              {
                name: "Cancelled",
                look: "outline",
                values: days.map(({ cancelled }) => (cancelled ? -cancelled : null)),
              },
            ]}
            format={formatNumber}
          />
        );
      }}
    </Loaded>
  );
}

function ChannelMix({ channels, total }: Pick<Figures, "channels" | "total">) {
  const { currency } = useProperty().catalog.property;
  return (
    <Card>
      <figure aria-label="Channel mix">
        <figcaption className="mb-3">
          <span className="block font-medium">Channel mix</span>
          <span className="text-muted text-xs">
            By room nights; {formatPrice(total.revenue, currency)} in all
          </span>
        </figcaption>
        {channels.length === 0 && <p className="grid h-44 place-items-center text-muted">{UNBOOKED}</p>}
        <ul className="flex flex-col gap-3">
          {channels.map(({ id, name, sold, revenue }) => (
            <li key={id}>
              <p className="mb-1 flex flex-wrap justify-between gap-x-3">
                <span className="wrap-anywhere font-medium">
                  {name} {formatShare(sold / total.sold)}
                </span>
                <span className="text-muted">
                  {formatCount(sold, "night")}, {formatPrice(revenue, currency)}
                </span>
              </p>
              <div className="h-2 overflow-hidden rounded-full bg-hover">
                <div className="h-full bg-accent" style={{ width: `${(100 * sold) / total.sold}%` }} />
              </div>
            </li>
          ))}
        </ul>
      </figure>
    </Card>
  );
}
