import { skipToken, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useState } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { ChangedCells } from "../calendar/log/changed-cells";
import { formatInstant, formatSentence } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";

/** The edits and bookings behind a message. */
export function Causes({
  changes,
  reservations,
}: Pick<RouterOutputs["connections"]["exchange"], "changes" | "reservations">) {
  const { code: property, catalog, href } = useProperty();
  const [opened, setOpened] = useState<string | null>(null);
  const change = useQuery(
    useTRPC().calendar.change.queryOptions(opened ? { property, id: opened } : skipToken),
  );
  if (changes.length + reservations.length === 0) return null;
  return (
    <section aria-label="Sent because of">
      <h3 className="font-medium">Sent because of</h3>
      <ul>
        {changes.map(({ id, author, summary, cells, createdAt }) => (
          <li key={id}>
            <button
              type="button"
              className="link text-left"
              aria-expanded={opened === id}
              onClick={() => setOpened(opened === id ? null : id)}
            >
              {formatSentence(summary)}
            </button>
            <span className="text-muted">
              , by {author} on {formatInstant(createdAt, catalog.property.timezone)}
            </span>
            {opened === id && change.data && <ChangedCells cells={change.data.cells} total={cells} />}
          </li>
        ))}
        {reservations.map(({ id, externalId }) => (
          <li key={id}>
            <Link className="link" href={href(`/reservations/${id}`)}>
              Booking {externalId}
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
