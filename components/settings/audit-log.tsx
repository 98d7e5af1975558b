"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { ROLE_LABELS } from "@/domain/roles";
import { MEAL_PLAN_LABELS } from "../catalog/wording";
import { formatInstant } from "../format";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { PERMISSION_LABELS, SIGN_IN_LABELS } from "./app-dialog";
import { EVENT_LABELS } from "./webhook-dialog";

/** By field, the words that the forms use for its values. */
const LABELS: Record<string, Record<string, string>> = {
  events: EVENT_LABELS,
  mealPlan: MEAL_PLAN_LABELS,
  permissions: PERMISSION_LABELS,
  role: ROLE_LABELS,
  signIn: SIGN_IN_LABELS,
};

/** "max adults: 2; room types: DBL, SGL" */
function inWords(value: unknown, labels: Record<string, string> = {}): string {
  if (Array.isArray(value))
    return (
      value.map((one) => (typeof one === "object" ? `(${inWords(one)})` : inWords(one, labels))).join(", ") ||
      "none"
    );
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return labels[value] ?? (value || "none");
  if (typeof value !== "object" || value === null) return String(value ?? "none");
  return (
    Object.entries(value)
      .map(
        ([field, one]) => `${field.replace(/[A-Z]/g, " $&").toLowerCase()}: ${inWords(one, LABELS[field])}`,
      )
      .join("; ") || "none"
  );
}

const SHORT = 200;

function Details({ details }: { details: object }) {
  if (Object.keys(details).length === 0) return null;
  const text = inWords(details);
  if (text.length <= SHORT) return <Note>{text}</Note>;
  return (
    <details className="text-muted text-xs">
      <summary className="link w-fit">Details</summary>
      {text}
    </details>
  );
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
                  <Th className="max-md:hidden">Who</Th>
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
                    <Td className="wrap-anywhere max-md:hidden">{actor}</Td>
                    <Td className="wrap-anywhere w-2/3 md:w-1/2">
                      <span className="font-medium">{subject ? `${deed}: ${subject}` : deed}</span>
                      <Note className="md:hidden">{actor}</Note>
                      <Details details={details} />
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
