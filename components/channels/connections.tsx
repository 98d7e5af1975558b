"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, RadioTower } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { HealthBadge } from "@/components/status/health";
import { isBookingPage } from "@/domain/direct/page";
import { isOpaqueCode } from "../channel-code";
import { formatInstant, formatNumber } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { ConnectDialog } from "./connect-dialog";
import type { Connection } from "./connection";
import { PageOffer } from "./page-offer";

function ConnectionRow({ connection }: { connection: Connection }) {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const { id, name, channelName, hotelCode, pending, rejected, lastConfirmedAt, mappings } = connection;
  const backlog = [
    pending > 0 && t("channels.pendingCount", { count: pending }),
    rejected > 0 && t("channels.refusedCount", { count: rejected }),
  ];
  return (
    <tr className="relative hover:bg-subtle">
      <Td>
        <Link href={href(`/channels/${id}`)} className="font-medium after:absolute after:inset-0">
          {name}
        </Link>
        <Note>
          {connection.listings || isBookingPage(connection) || isOpaqueCode(hotelCode)
            ? name !== channelName && channelName
            : name === channelName
              ? t("channels.hotel", { hotelCode })
              : t("channels.channelAndHotel", { channelName, hotelCode })}
        </Note>
      </Td>
      <Td className="max-w-md">
        <HealthBadge id={id} />
        <Note>
          <Said message={connection.pausedBecauseMessage ?? connection.errorMessage ?? ""} />
        </Note>
        <Note>{backlog.filter(Boolean).join(", ")}</Note>
      </Td>
      <Td numeric className="max-md:hidden">
        {formatNumber(mappings.length)}
      </Td>
      <Td className="max-md:hidden">
        {lastConfirmedAt
          ? formatInstant(lastConfirmedAt, catalog.property.timezone)
          : connection.takesUpdates
            ? t("channels.never")
            : t(isBookingPage(connection) ? "ownPage.ratesOnSale" : "channels.takesNone")}
      </Td>
    </tr>
  );
}

export function Connections() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const connections = useQuery(useTRPC().connections.list.queryOptions({ property }));
  const [connecting, setConnecting] = useState(false);
  // A hotel that has channels finds it first under "Connect a channel".
  const offersPage = can("administer") && connections.data?.items.length === 0;

  return (
    <Page>
      <PageHeader
        title={t("channels.channels")}
        description={t("channels.description")}
        actions={
          can("administer") && (
            <Button
              variant={offersPage ? "secondary" : "primary"}
              icon={Plus}
              onClick={() => setConnecting(true)}
            >
              {t("channels.connectChannel")}
            </Button>
          )
        }
      />
      {offersPage && <PageOffer />}
      <Loaded query={connections} what="loading.channels">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={RadioTower} title={t("channels.noChannelsYet")}>
              {t("channels.emptyHelp")}
            </EmptyState>
          ) : (
            <Table
              label={t("channels.channels")}
              head={
                <>
                  <Th>{t("channels.channel")}</Th>
                  <Th>{t("channels.state")}</Th>
                  <Th numeric className="max-md:hidden">
                    {t("channels.mappedRates")}
                  </Th>
                  <Th className="max-md:hidden">{t("channels.lastConfirmedUpdate")}</Th>
                </>
              }
            >
              {items.map((connection) => (
                <ConnectionRow key={connection.id} connection={connection} />
              ))}
            </Table>
          )
        }
      </Loaded>
      {connecting && <ConnectDialog onClose={() => setConnecting(false)} />}
    </Page>
  );
}
