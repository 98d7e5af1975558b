"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { formatInstant } from "../format";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Table, Td, Th } from "../ui/table";

/** "max adults: 2; room types: DBL, SGL" */
function inWords(value: unknown): string {
  if (Array.isArray(value))
    return value.map((one) => (typeof one === "object" ? `(${inWords(one)})` : one)).join(", ") || "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object" || value === null) return String(value ?? "none");
  return Object.entries(value)
    .map(([field, one]) => `${field.replace(/[A-Z]/g, " $&").toLowerCase()}: ${inWords(one)}`)
    .join("; ");
}

export function AuditLog() {
  const { code: property, catalog, can } = useProperty();
  const log = useInfiniteQuery(
    useTRPC().access.audit.infiniteQueryOptions(
      { property },
      { getNextPageParam: ({ nextCursor }) => nextCursor, enabled: can("manage-access") },
    ),
  );
  if (!can("manage-access")) return <RoleNotice needs="manage-access" />;

  return (
    <Section
      title="Audit log"
      description="Who changed settings, credentials and access, and who signed in. The calendar has its own change log."
    >
      <Loaded query={log} what="the audit log">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label="Audit log"
              head={
                <>
                  <Th>When</Th>
                  <Th>Who</Th>
                  <Th>What</Th>
                </>
              }
            >
              {pages
                .flatMap(({ items }) => items)
                .map(({ id, actor, deed, details: { subject, ...details }, createdAt }) => (
                  <tr key={id} className="align-top">
                    <Td className="text-muted md:whitespace-nowrap">
                      {formatInstant(createdAt, catalog.property.timezone, "seconds")}
                    </Td>
                    <Td className="wrap-anywhere">{actor}</Td>
                    <Td className="wrap-anywhere w-1/2">
                      <span className="font-medium">{subject ? `${deed}: ${subject}` : deed}</span>
                      <p className="max-h-16 overflow-y-auto text-muted text-xs">{inWords(details)}</p>
                    </Td>
                  </tr>
                ))}
            </Table>
          ) : (
            <EmptyState icon={ScrollText} title="Nothing has been recorded yet" />
          )
        }
      </Loaded>
      <ShowMore query={log} />
    </Section>
  );
}
