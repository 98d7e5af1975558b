"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, RadioTower } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { formatCount, formatInstant, formatNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { ConnectDialog } from "./connect-dialog";
import type { Connection } from "./connection";
import { HealthBadge } from "./health";

function ConnectionRow({ connection }: { connection: Connection }) {
  const { catalog, href } = useProperty();
  const { id, name, channelName, hotelCode, pending, rejected, lastConfirmedAt, mappings } = connection;
  const backlog = [
    pending > 0 && `${formatCount(pending, "value")} waiting`,
    rejected > 0 && `${formatCount(rejected, "value")} refused`,
  ];
  return (
    <tr className="relative hover:bg-subtle">
      <Td>
        <Link href={href(`/channels/${id}`)} className="font-medium after:absolute after:inset-0">
          {name}
        </Link>
        <Note>{name === channelName ? `Hotel ${hotelCode}` : `${channelName}, hotel ${hotelCode}`}</Note>
      </Td>
      <Td className="max-w-md">
        <HealthBadge id={id} />
        <Note>{connection.pausedBecause ?? connection.error}</Note>
        <Note>{backlog.filter(Boolean).join(", ")}</Note>
      </Td>
      <Td numeric className="max-md:hidden">
        {formatNumber(mappings.length)}
      </Td>
      <Td className="max-md:hidden">
        {lastConfirmedAt
          ? formatInstant(lastConfirmedAt, catalog.property.timezone)
          : connection.takesUpdates
            ? "Never"
            : "Takes none"}
      </Td>
    </tr>
  );
}

export function Connections() {
  const { code: property, can } = useProperty();
  const connections = useQuery(useTRPC().connections.list.queryOptions({ property }));
  const [connecting, setConnecting] = useState(false);

  return (
    <Page>
      <PageHeader
        title="Channels"
        description="Each active channel is kept equal to the calendar, and sends its bookings back."
        actions={
          can("administer") && (
            <Button variant="primary" icon={Plus} onClick={() => setConnecting(true)}>
              Connect a channel
            </Button>
          )
        }
      />
      <Loaded query={connections} what="the channels">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={RadioTower} title="No channels yet">
              An admin connects a channel, maps its rooms and rates to yours, and then activates it. Nothing
              goes on sale before that.
            </EmptyState>
          ) : (
            <Table
              label="Channels"
              head={
                <>
                  <Th>Channel</Th>
                  <Th>State</Th>
                  <Th numeric className="max-md:hidden">
                    Mapped rates
                  </Th>
                  <Th className="max-md:hidden">Last confirmed update</Th>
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
