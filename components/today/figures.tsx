import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { addDays } from "@/domain/night";
import { formatAverage, formatNumber, formatPrice, formatShare } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Card } from "../ui/page";
import { Loaded } from "../ui/states";

const NIGHTS_AHEAD = 30;

function useOutlook(nights: number) {
  return useQuery(useTRPC().reports.outlook.queryOptions({ property: useProperty().code, nights }));
}

export function Tonight() {
  const t = useTranslations();
  const { currency } = useProperty().catalog.property;
  return (
    <Loaded query={useOutlook(1)} what="loading.figures">
      {({ arrivals, departures, total: { occupancy, sold, inventory, adr, revenue } }) => (
        <dl className="grid grid-cols-2 gap-3 md:grid-cols-4">
          {[
            [t("today.arrivals"), formatNumber(arrivals), t("today.roomUnit", { count: arrivals })],
            [t("today.departures"), formatNumber(departures), t("today.roomUnit", { count: departures })],
            [
              t("today.occupancy"),
              formatShare(occupancy),
              t("today.soldOf", { sold: formatNumber(sold), rooms: inventory }),
            ],
            [
              t("today.averageRate"),
              formatAverage(adr, currency),
              revenue > 0 ? t("today.revenue", { amount: formatPrice(revenue, currency) }) : "",
            ],
          ].map(([label, value, note]) => (
            <Card key={label} className="py-3">
              <dt className="text-muted">{label}</dt>
              <dd className="flex flex-wrap items-baseline gap-x-2">
                <span className="font-semibold text-2xl tracking-tight">{value}</span>{" "}
                <span className="text-muted text-xs">{note}</span>
              </dd>
            </Card>
          ))}
        </dl>
      )}
    </Loaded>
  );
}

/** Leads to Reports on the same nights, once there is something to report. */
export function NightsAhead() {
  const t = useTranslations();
  const { today, catalog, href } = useProperty();
  const total = useOutlook(NIGHTS_AHEAD).data?.total;
  if (!total?.sold) return null;
  return (
    <p>
      {t.rich("today.ahead", {
        nights: NIGHTS_AHEAD,
        share: formatShare(total.occupancy),
        revenue: formatPrice(total.revenue, catalog.property.currency),
        link: (text) => (
          <Link className="link" href={href(`/reports?from=${today}&to=${addDays(today, NIGHTS_AHEAD - 1)}`)}>
            {text}
          </Link>
        ),
      })}
    </p>
  );
}
