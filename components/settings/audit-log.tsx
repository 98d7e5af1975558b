"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import type { MessageCode } from "@/domain/message";
import { useChannels } from "../channels/connection";
import { formatInstant } from "../format";
import { Said, useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { describeDetails } from "./audit-details";

const SHORT = 200;

function Details({ details }: { details: object }) {
  const t = useTranslations();
  const say = useSay();
  const settings = useChannels().data?.flatMap((channel) => channel.settings) ?? [];
  if (Object.keys(details).length === 0) return null;
  const text = say(describeDetails(details, { has: (code) => t.has(code as MessageCode), settings }));
  if (text.length <= SHORT) return <Note>{text}</Note>;
  return (
    <details className="text-muted text-xs">
      <summary className="link w-fit">{t("auditLog.details")}</summary>
      {text}
    </details>
  );
}

export function AuditLog() {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const log = useInfiniteQuery(
    useTRPC().access.audit.infiniteQueryOptions(
      { property },
      { getNextPageParam: ({ nextCursor }) => nextCursor, enabled: can("manage-access") },
    ),
  );
  if (!can("manage-access")) return <RoleNotice needs="manage-access" />;

  return (
    <Section title={t("auditLog.title")} description={t("auditLog.description")}>
      <Loaded query={log} what="loading.auditLog">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label={t("auditLog.title")}
              head={
                <>
                  <Th>{t("auditLog.when")}</Th>
                  <Th className="max-md:hidden">{t("auditLog.who")}</Th>
                  <Th>{t("auditLog.deed")}</Th>
                </>
              }
            >
              {pages
                .flatMap(({ items }) => items)
                .map(({ id, actor, deedMessage, details: { subject, ...details }, createdAt }) => (
                  <tr key={id} className="align-top">
                    <Td className="text-muted md:whitespace-nowrap">
                      {formatInstant(createdAt, catalog.property.timezone, "seconds")}
                    </Td>
                    <Td className="wrap-anywhere max-md:hidden">{actor}</Td>
                    <Td className="wrap-anywhere w-2/3 md:w-1/2">
                      <span className="font-medium">
                        <Said message={deedMessage} />
                        {subject ? `: ${subject}` : ""}
                      </span>
                      <Note className="md:hidden">{actor}</Note>
                      <Details details={details} />
                    </Td>
                  </tr>
                ))}
            </Table>
          ) : (
            <EmptyState icon={ScrollText} title={t("auditLog.empty")} />
          )
        }
      </Loaded>
      <ShowMore query={log} />
    </Section>
  );
}
