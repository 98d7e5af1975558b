"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { MEAL_PLANS } from "@/domain/catalog";
import { type MessageCode, msg } from "@/domain/message";
import { ROLES, roleLabel } from "@/domain/roles";
import { formatInstant } from "../format";
import { Said, type Say, useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { PERMISSION_LABELS, SIGN_IN_LABELS } from "./app-dialog";
import { labelOf } from "./label-of";
import { EVENT_LABELS } from "./webhook-dialog";

/** By field, the words that the forms use for its values. */
const LABELS: Record<string, Record<string, MessageCode>> = {
  events: EVENT_LABELS,
  mealPlan: Object.fromEntries(MEAL_PLANS.map((plan) => [plan, `desk.meals-${plan}` as const])),
  permissions: PERMISSION_LABELS,
  signIn: SIGN_IN_LABELS,
  role: Object.fromEntries(ROLES.map((role) => [role, roleLabel(role).code])),
};

/** "max adults: 2; room types: DBL, SGL". `field` is the one that holds the value. */
function inWords(value: unknown, say: Say, field = ""): string {
  const none = () => say(msg("auditLog.none"));
  if (Array.isArray(value))
    return (
      value
        .map((one) => (typeof one === "object" ? `(${inWords(one, say)})` : inWords(one, say, field)))
        .join(", ") || none()
    );
  if (typeof value === "boolean") return say(msg(value ? "auditLog.yes" : "auditLog.no"));
  if (typeof value === "string") {
    return say(labelOf(LABELS[field] ?? {}, value)) || none();
  }
  if (typeof value !== "object" || value === null) return String(value ?? none());
  return (
    Object.entries(value)
      .map(([name, one]) => `${name.replace(/[A-Z]/g, " $&").toLowerCase()}: ${inWords(one, say, name)}`)
      .join("; ") || none()
  );
}

const SHORT = 200;

function Details({ details }: { details: object }) {
  const t = useTranslations();
  const say = useSay();
  if (Object.keys(details).length === 0) return null;
  const text = inWords(details, say);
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
