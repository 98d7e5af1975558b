import { useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { formatNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Loaded } from "../ui/states";
import { Chart } from "./chart";

/** Room nights booked and cancelled on each of the last days, whichever nights they are for. */
export function LastDays() {
  const t = useTranslations();
  const pickup = useQuery(useTRPC().reports.pickup.queryOptions({ property: useProperty().code }));
  return (
    <Loaded query={pickup} what="loading.pickUp">
      {(days) => {
        const sum = (key: "booked" | "cancelled") => sumBy(days, (day) => day[key]);
        return (
          <Chart
            title={t("reports.lastDays")}
            none={t("reports.lastDaysNone")}
            summary={t("reports.lastDaysSummary", { booked: sum("booked"), cancelled: sum("cancelled") })}
            days={days.map(({ day }) => day)}
            series={[
              { name: t("reports.booked"), look: "bar", values: days.map(({ booked }) => booked) },
              {
                name: t("reports.cancelled"),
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
