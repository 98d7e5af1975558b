"use client";

import { useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { formatInstant } from "../../format";
import { Said } from "../../messages";
import { useProperty } from "../../property";
import { statusOf, useTRPC } from "../../trpc";
import { BackLink } from "../../ui/back-link";
import { Notice } from "../../ui/notice";
import { Page, PageHeader, Section } from "../../ui/page";
import { EmptyState, Loaded } from "../../ui/states";
import { DecideDuplicate } from "../decide-duplicate";
import { lastListPath } from "../list/last-list";
import { StatusBadge } from "../status-badge";
import { nameNumbers, nameSite, type Reservation } from "../wording";
import { Actions } from "./actions";
import { BlockMembership } from "./block-membership";
import { CalendarEntry } from "./calendar-entry";
import { useCancelsOnChannel } from "./cancel-on-channel";
import { GuestMessages } from "./guest-messages";
import { GuestSection } from "./guest-section";
import { MoveDialog } from "./move-dialog";
import { Notes } from "./notes";
import { PaymentSection } from "./payment-section";
import { SiteReports } from "./site-reports";
import { StayCard } from "./stay-card";
import { Timeline } from "./timeline";

export function ReservationPage({ id }: { id: string }) {
  const t = useTranslations();
  const { code: property, href } = useProperty();
  const query = useQuery(useTRPC().reservations.get.queryOptions({ property, id }));
  return (
    <Page>
      <BackLink href={href(lastListPath(property))}>{t("reservationPage.allReservations")}</BackLink>
      {[400, 404].includes(statusOf(query.error) ?? 0) ? (
        <EmptyState icon={SearchX} title={t("reservationPage.notFound")}>
          {t("reservationPage.notFoundHelp")}
        </EmptyState>
      ) : (
        <Loaded query={query} what="loading.reservation">
          {(reservation) => <Details reservation={reservation} />}
        </Loaded>
      )}
    </Page>
  );
}

function Details({ reservation }: { reservation: Reservation }) {
  const t = useTranslations();
  const { catalog, can, href } = useProperty();
  const { externalId, guestName, channelName, stays, status, mergedInto } = reservation;
  const movable = can("edit-reservations") && status === "confirmed";
  const cancelsHere = useCancelsOnChannel(reservation);
  // An overbooking links here with "?move". Of several rooms, the manager picks one.
  const asked = useSearchParams().has("move") && movable && stays.length === 1;
  const [moving, setMoving] = useState(asked ? 0 : null);
  const { name, timezone } = catalog.property;

  return (
    <>
      <p className="hidden font-semibold print:block">{name}</p>
      <PageHeader
        title={guestName ?? externalId}
        badge={<StatusBadge status={status} tentative={reservation.tentative} />}
        description={t("reservationPage.subtitle", {
          site: nameSite(reservation, t),
          numbers: nameNumbers(reservation, t),
          undated: String(reservation.undated),
          bookedAt: formatInstant(reservation.bookedAt, timezone),
        })}
        actions={<Actions reservation={reservation} />}
      />
      {mergedInto && (
        <Notice>
          {t.rich("duplicates.mergedInto", {
            link: (text) => (
              <Link className="link" href={href(`/reservations/${mergedInto}`)}>
                {text}
              </Link>
            ),
          })}
        </Notice>
      )}
      {reservation.problems.map(({ message, duplicate, ...problem }) => (
        <Notice key={message} tone="warn" action={duplicate && <DecideDuplicate id={duplicate} />}>
          <Said message={problem} />
        </Notice>
      ))}
      <BlockMembership reservation={reservation} />
      <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-[minmax(0,3fr)_minmax(0,2fr)] md:grid-rows-[auto_1fr] print:grid-cols-[3fr_2fr] print:grid-rows-[auto_1fr]">
        <Section
          title={t("reservationPage.rooms", { count: stays.length })}
          description={
            movable &&
            !reservation.onOwnPage &&
            reservation.connection && (
              <span className="print:hidden">
                {t(
                  cancelsHere ? "reservationPage.changeOnChannel" : "reservationPage.changeOrCancelOnChannel",
                  // A booking that a channel has passed on is changed on its own site.
                  { channelName: reservation.source ?? channelName },
                )}
              </span>
            )
          }
        >
          {stays.length === 0 && <Notice>{t("reservationPage.onlyCancellation", { channelName })}</Notice>}
          {stays.map((stay, position) => (
            <StayCard
              // biome-ignore lint/suspicious/noArrayIndexKey: a stay has no identity but its place.
              key={position}
              stay={stay}
              number={stays.length > 1 ? position + 1 : null}
              reservation={reservation}
              onMove={movable ? () => setMoving(position) : undefined}
            />
          ))}
        </Section>
        <div className="flex min-w-0 flex-col gap-5 md:row-span-2 print:row-span-2">
          <GuestSection reservation={reservation} />
          <GuestMessages reservation={reservation} />
          <PaymentSection reservation={reservation} />
          <SiteReports reservation={reservation} />
          {can("see-guests") && !reservation.erased && <Notes reservation={reservation} />}
        </div>
        <Timeline entries={reservation.timeline} />
      </div>
      <CalendarEntry reservation={reservation} />
      {moving !== null && (
        <MoveDialog reservation={reservation} stay={moving} onClose={() => setMoving(null)} />
      )}
    </>
  );
}
