import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import type { Night } from "@/domain/night";
import { formatNight } from "../format";
import { Card } from "../ui/page";

interface Series {
  name: string;
  /** Each look differs in shape as well as in colour. */
  look: "bar" | "outline" | "line" | "dashed";
  values: (number | null)[];
}

const KEYS = {
  bar: "size-2.5 rounded-xs bg-accent",
  outline: "size-2.5 rounded-xs border border-muted",
  line: "w-4 border-accent border-t-2",
  dashed: "w-4 border-muted border-t-2 border-dashed",
};
const AXIS = { tickLine: false, axisLine: false, tick: { fill: "var(--color-muted)", fontSize: 11 } };

interface Props {
  title: string;
  summary: string;
  /** Stands in for a chart with nothing to draw. */
  none: string;
  days: Night[];
  /** Each of `days` stands for its month. */
  byMonth?: boolean;
  series: Series[];
  format(value: number): string;
  ticks?: number[];
  /** A shaded range behind the series: each day's lowest and highest value. */
  band?: { name: string; values: ([number, number] | null)[] };
}

export function Chart({ title, summary, none, days, byMonth, series, format, ticks, band }: Props) {
  const data = days.map((day, index) => ({
    day,
    ...(band && { [band.name]: band.values[index] }),
    ...Object.fromEntries(series.map(({ name, values }) => [name, values[index]])),
  }));
  return (
    <Card className="min-w-0">
      <figure aria-label={title}>
        <figcaption className="mb-3 flex flex-wrap items-start justify-between gap-x-4">
          <span>
            <span className="block font-medium">{title}</span>
            <span className="text-muted text-xs">{summary}</span>
          </span>
          <span className="flex flex-wrap gap-x-3 text-muted text-xs">
            {series.length > 1 &&
              series.map(({ name, look }) => (
                <span key={name} className="flex items-center gap-1.5">
                  <span className={KEYS[look]} /> {name}
                </span>
              ))}
            {band && (
              <span className="flex items-center gap-1.5">
                <span className="h-2.5 w-4 rounded-xs bg-accent/20" /> {band.name}
              </span>
            )}
          </span>
        </figcaption>
        {series.every(({ values }) => values.every((value) => !value)) ? (
          <p className="grid h-44 place-items-center text-muted">{none}</p>
        ) : (
          <ComposedChart
            responsive
            title={title}
            data={data}
            stackOffset="sign"
            className="h-44 w-full"
            margin={{ top: 6, right: 8 }}
          >
            <CartesianGrid vertical={false} stroke="var(--color-line)" />
            <XAxis
              dataKey="day"
              {...AXIS}
              minTickGap={20}
              tickFormatter={(day: Night) => formatNight(day, byMonth ? "monthName" : "day")}
            />
            <YAxis {...AXIS} width="auto" allowDecimals={false} ticks={ticks} tickFormatter={format} />
            <ReferenceLine y={0} stroke="var(--color-line-strong)" />
            <Tooltip
              isAnimationActive={false}
              cursor={{ stroke: "var(--color-line-strong)" }}
              content={({ label, payload }) => (
                <div role="status" className="popup px-2.5 py-1.5 text-xs">
                  <p className="font-medium">
                    {typeof label === "string" && formatNight(label, byMonth ? "month" : "short")}
                  </p>
                  {payload.map(({ name, value }) => (
                    <p key={name}>
                      {name}: {[value].flat().map(Number).map(format).join("–")}
                    </p>
                  ))}
                </div>
              )}
            />
            {band && (
              <Area
                dataKey={band.name}
                isAnimationActive={false}
                activeDot={false}
                stroke="none"
                fill="var(--color-accent)"
                fillOpacity={0.2}
              />
            )}
            {series.map(({ name, look }) => {
              const stroke =
                look === "outline" || look === "dashed" ? "var(--color-muted)" : "var(--color-accent)";
              const shared = { dataKey: name, isAnimationActive: false };
              return look === "bar" || look === "outline" ? (
                <Bar
                  key={name}
                  {...shared}
                  stackId="all"
                  maxBarSize={32}
                  {...(look === "bar" ? { fill: stroke } : { fill: "var(--color-hover)", stroke })}
                />
              ) : (
                <Line
                  key={name}
                  {...shared}
                  stroke={stroke}
                  strokeWidth={2}
                  dot={false}
                  connectNulls
                  strokeDasharray={look === "dashed" ? "4 3" : undefined}
                />
              );
            })}
          </ComposedChart>
        )}
      </figure>
    </Card>
  );
}
