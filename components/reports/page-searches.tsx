import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { isBookingPage } from "@/domain/direct/page";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatNight, formatNumber, formatShare, formatWeekdayAndNight } from "../format";
import { useProperty } from "../property";
import { useHealth } from "../status/health";
import { useTRPC } from "../trpc";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { Table, Td, Th } from "../ui/table";
import { Headline } from "./headline";
import type { Period } from "./use-asked";

function EmptySearches({ emptySearches }: Pick<RouterOutputs["bookingPage"]["report"], "emptySearches">) {
  const t = useTranslations();
  const { href } = useProperty();
  const head = (
    <>
      <Th>{t("ownPage.arrival")}</Th>
      <Th>{t("ownPage.nights")}</Th>
      <Th>{t("ownPage.party")}</Th>
      <Th className="max-md:hidden">{t("ownPage.lastAsked")}</Th>
      <Th numeric>{t("ownPage.empty")}</Th>
    </>
  );
  return (
    <Table label={t("ownPage.empty")} head={head}>
      {emptySearches.map(({ checkIn, nights, adults, children, searches, lastAskedOn }) => (
        <tr key={[checkIn, nights, adults, children].join()}>
          <Td>
            <Link className="link" href={href(`/calendar?from=${checkIn}`)} prefetch={false}>
              {formatWeekdayAndNight(checkIn)}
            </Link>
          </Td>
          <Td>{formatNumber(nights)}</Td>
          <Td>{t("ownPage.partyOf", { adults, children })}</Td>
          <Td className="max-md:hidden">{formatNight(lastAskedOn)}</Td>
          <Td numeric>{formatNumber(searches)}</Td>
        </tr>
      ))}
    </Table>
  );
}

/** Only for a hotel that has a booking page, and not for a past day's books, since searches are not kept by day. */
export function PageSearches({ period: { from, to, asOf } }: { period: Period }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const enabled = useHealth().data?.some(isBookingPage) === true && !asOf;
  const query = useQuery(useTRPC().bookingPage.report.queryOptions({ property, from, to }, { enabled }));
  if (!enabled) return null;
  return (
    <Section title={t("ownPage.name")} description={t("ownPage.reportHelp")}>
      <Loaded query={query} what="loading.report">
        {({ searches, empty, bookings, cancelled, emptySearches }) => (
          <>
            <Card>
              <dl className="grid grid-cols-2 gap-4 md:grid-cols-4">
                <Headline name={t("ownPage.searches")} value={formatNumber(searches)} />
                <Headline name={t("ownPage.empty")} value={formatNumber(empty)} />
                <Headline
                  name={t("ownPage.bookings")}
                  value={formatNumber(bookings)}
                  note={cancelled > 0 ? t("ownPage.cancelledNote", { count: cancelled }) : undefined}
                />
                <Headline
                  name={t("ownPage.conversion")}
                  value={formatShare(searches > 0 ? bookings / searches : null)}
                />
              </dl>
            </Card>
            {emptySearches.length > 0 && <EmptySearches emptySearches={emptySearches} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}
