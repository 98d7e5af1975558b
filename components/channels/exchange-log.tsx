"use client";

import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { MessageBody } from "@/components/status/message-body";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatInstant, formatNumber } from "../format";
import { Said, useSay } from "../messages";
import { useProperty } from "../property";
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
import { ReportButton } from "./report-button";

type Exchange = RouterOutputs["connections"]["log"]["items"][number];

const TONES: Record<Exchange["outcome"], Tone> = {
  ok: "good",
  quiet: "neutral",
  refused: "bad",
  failed: "warn",
};

function Outcome({ outcome }: Pick<Exchange, "outcome">) {
  const t = useTranslations();
  return <Badge tone={TONES[outcome]}>{t(`channelLog.outcome-${outcome}`)}</Badge>;
}

function ExchangeDialog({ exchange, onClose }: { exchange: Exchange; onClose(): void }) {
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  const { target } = useConnection();
  const say = useSay();
  const { id, purposeMessage, outcome, noteMessage, status, url, createdAt } = exchange;
  const bodies = useQuery(
    useTRPC().connections.exchange.queryOptions({ ...target, exchange: id }, { meta: { live: false } }),
  );
  return (
    <Dialog size="xl" title={say(purposeMessage)} onClose={onClose}>
      <div className="flex flex-col gap-4">
        <Facts
          facts={{
            [t("channelLog.outcome")]: <Outcome outcome={outcome} />,
            [t("channelLog.when")]: formatInstant(createdAt, timezone, "seconds"),
            [t("channelLog.httpStatus")]: status ?? t("channelLog.noReply"),
            [t("channelLog.address")]: url,
          }}
        />
        {noteMessage && (
          <Notice tone={outcome === "ok" ? "neutral" : TONES[outcome]}>{say(noteMessage)}</Notice>
        )}
        <Loaded query={bodies} what="loading.messages">
          {({ request, reply, ...causes }) => (
            <div className="flex flex-col gap-4">
              <Causes {...causes} />
              <MessageBody label={t("channelLog.request")} body={request} />
              <MessageBody label={t("channelLog.reply")} body={reply} />
            </div>
          )}
        </Loaded>
      </div>
    </Dialog>
  );
}

export function ExchangeLog() {
  const t = useTranslations();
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
          <Said message={exchange.purposeMessage} />
        </button>
        <Note className="wrap-anywhere">
          {exchange.noteMessage && <Said message={exchange.noteMessage} />}
        </Note>
      </Td>
      <Td className="text-muted max-md:hidden">
        {exchange.direction === "out" ? t("channelLog.sent") : t("channelLog.received")}
      </Td>
      <Td>
        <Outcome outcome={exchange.outcome} />
      </Td>
      <Td numeric className="text-muted max-md:hidden">
        {t("channelLog.duration", { durationMs: formatNumber(exchange.durationMs) })}
      </Td>
    </tr>
  );

  return (
    <Section
      title={t("channelLog.log")}
      description={t("channelLog.description")}
      actions={
        <>
          <Checkbox
            label={t("channelLog.includeQuiet")}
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
              label={t("channelLog.searchLog")}
              placeholder={t("channelLog.searchThenEnter")}
              maxLength={200}
            />
          </Form>
          <ReportButton />
        </>
      }
    >
      <Loaded query={log} what="loading.log">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label={t("channelLog.log")}
              head={
                <>
                  <Th>{t("channelLog.when")}</Th>
                  <Th>{t("channelLog.message")}</Th>
                  <Th className="max-md:hidden">{t("channelLog.direction")}</Th>
                  <Th>{t("channelLog.outcome")}</Th>
                  <Th numeric className="max-md:hidden">
                    {t("channelLog.took")}
                  </Th>
                </>
              }
            >
              {pages.flatMap(({ items }) => items.map(row))}
            </Table>
          ) : (
            <EmptyState
              icon={ScrollText}
              title={search ? t("channelLog.noMatch") : t("channelLog.noMessagesYet")}
            >
              {search ? t("channelLog.noMatchHelp") : t("channelLog.emptyHelp")}
            </EmptyState>
          )
        }
      </Loaded>
      <ShowMore query={log} />
      {reading && <ExchangeDialog exchange={reading} onClose={() => setReading(undefined)} />}
    </Section>
  );
}
