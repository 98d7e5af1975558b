"use client";

import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useState } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatInstant, formatNumber } from "../format";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Dialog } from "../ui/dialog";
import { Facts } from "../ui/facts";
import { Checkbox, Input } from "../ui/field";
import { Form } from "../ui/form";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import type { Tone } from "../ui/tone";
import { useConnection } from "./connection";
import { Causes } from "./exchange-causes";
import { MessageBody } from "./message-body";

type Exchange = RouterOutputs["connections"]["log"]["items"][number];

const OUTCOMES: Record<Exchange["outcome"], { label: string; tone: Tone }> = {
  ok: { label: "Accepted", tone: "good" },
  quiet: { label: "Nothing new", tone: "neutral" },
  refused: { label: "Refused", tone: "bad" },
  failed: { label: "Failed", tone: "warn" },
};

function Outcome({ outcome }: Pick<Exchange, "outcome">) {
  return <Badge tone={OUTCOMES[outcome].tone}>{OUTCOMES[outcome].label}</Badge>;
}

function ExchangeDialog({ exchange, onClose }: { exchange: Exchange; onClose(): void }) {
  const { timezone } = useProperty().catalog.property;
  const { target } = useConnection();
  const { id, purpose, outcome, note, status, url, createdAt } = exchange;
  const bodies = useQuery(
    useTRPC().connections.exchange.queryOptions({ ...target, exchange: id }, { meta: { live: false } }),
  );
  return (
    <Dialog size="xl" title={purpose} onClose={onClose}>
      <div className="flex flex-col gap-4">
        <Facts
          facts={{
            Outcome: <Outcome outcome={outcome} />,
            When: formatInstant(createdAt, timezone, "seconds"),
            "HTTP status": status ?? "No reply",
            Address: url,
          }}
        />
        {note && <Notice tone={outcome === "ok" ? "neutral" : OUTCOMES[outcome].tone}>{note}</Notice>}
        <Loaded query={bodies} what="the messages">
          {({ request, reply, ...causes }) => (
            <div className="flex flex-col gap-4">
              <Causes {...causes} />
              <MessageBody label="Request" body={request} />
              <MessageBody label="Reply" body={reply} />
            </div>
          )}
        </Loaded>
      </div>
    </Dialog>
  );
}

export function ExchangeLog() {
  const { catalog, can } = useProperty();
  const { target } = useConnection();
  const [quiet, setQuiet] = useState(false);
  const [search, setSearch] = useState("");
  const [reading, setReading] = useState<Exchange>();
  const log = useInfiniteQuery(
    useTRPC().connections.log.infiniteQueryOptions(
      { ...target, quiet, search },
      {
        getNextPageParam: ({ nextCursor }) => nextCursor,
        placeholderData: keepPreviousData,
        enabled: can("administer"),
      },
    ),
  );
  if (!can("administer")) return <RoleNotice needs="administer" />;

  const row = (exchange: Exchange) => (
    <tr key={exchange.id} className="relative hover:bg-subtle">
      <Td className="text-muted md:whitespace-nowrap">
        {formatInstant(exchange.createdAt, catalog.property.timezone, "seconds")}
      </Td>
      <Td className="md:w-full">
        <button
          type="button"
          className="text-left font-medium after:absolute after:inset-0"
          onClick={() => setReading(exchange)}
        >
          {exchange.purpose}
        </button>
        <Note className="wrap-anywhere">{exchange.note}</Note>
      </Td>
      <Td className="text-muted max-md:hidden">{exchange.direction === "out" ? "Sent" : "Received"}</Td>
      <Td>
        <Outcome outcome={exchange.outcome} />
      </Td>
      <Td numeric className="text-muted max-md:hidden">
        {formatNumber(exchange.durationMs)} ms
      </Td>
    </tr>
  );

  return (
    <Section
      title="Log"
      description="Each request and its reply, without passwords or card numbers."
      actions={
        <>
          <Checkbox
            label="Include checks that found nothing"
            checked={quiet}
            onChange={({ target }) => setQuiet(target.checked)}
          />
          <Form
            onSubmit={(form) => setSearch(form.text("search"))}
            onChange={(form) => form.text("search") || setSearch("")}
          >
            <Input
              hideLabel
              type="search"
              name="search"
              label="Search the log"
              placeholder="Search, then Enter"
              maxLength={200}
            />
          </Form>
        </>
      }
    >
      <Loaded query={log} what="the log">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label="Log"
              head={
                <>
                  <Th>When</Th>
                  <Th>Message</Th>
                  <Th className="max-md:hidden">Direction</Th>
                  <Th>Outcome</Th>
                  <Th numeric className="max-md:hidden">
                    Took
                  </Th>
                </>
              }
            >
              {pages.flatMap(({ items }) => items.map(row))}
            </Table>
          ) : (
            <EmptyState icon={ScrollText} title={search ? "No message holds that" : "No messages yet"}>
              {search
                ? "Try a date such as 2030-03-01, a price, a code or a booking’s reference."
                : "They appear here as they are sent and received."}
            </EmptyState>
          )
        }
      </Loaded>
      <ShowMore query={log} />
      {reading && <ExchangeDialog exchange={reading} onClose={() => setReading(undefined)} />}
    </Section>
  );
}
