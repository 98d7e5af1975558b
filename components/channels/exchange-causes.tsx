import { skipToken, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { ChangedCells } from "../calendar/log/changed-cells";
import { formatInstant } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";

/** The edits and bookings behind a message. */
export function Causes({
  changes,
  reservations,
}: Pick<RouterOutputs["connections"]["exchange"], "changes" | "reservations">) {
  const t = useTranslations();
  const { code: property, catalog, href } = useProperty();
  const [opened, setOpened] = useState<string | null>(null);
  const change = useQuery(
    useTRPC().calendar.change.queryOptions(opened ? { property, id: opened } : skipToken),
  );
  if (changes.length + reservations.length === 0) return null;
  return (
    <section aria-label={t("channelLog.sentBecauseOf")}>
      <h3 className="font-medium">{t("channelLog.sentBecauseOf")}</h3>
      <ul>
        {changes.map(({ id, author, summaryMessage, createdAt }) => (
          <li key={id}>
            <button
              type="button"
              className="link text-left"
              aria-expanded={opened === id}
              onClick={() => setOpened(opened === id ? null : id)}
            >
              <Said message={summaryMessage} />
            </button>
            <span className="text-muted">
              ,{" "}
              {t("channelLog.byAuthor", {
                author,
                when: formatInstant(createdAt, catalog.property.timezone),
              })}
            </span>
            {opened === id && change.data && <ChangedCells changed={change.data.changed} />}
          </li>
        ))}
        {reservations.map(({ id, externalId }) => (
          <li key={id}>
            <Link className="link" href={href(`/reservations/${id}`)}>
              {t("channelLog.booking", { externalId })}
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
