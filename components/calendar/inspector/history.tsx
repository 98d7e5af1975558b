import { useQuery } from "@tanstack/react-query";
import type { RouterInputs, RouterOutputs } from "@/server/routers/app-router";
import { formatInstant } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Loaded } from "../../ui/states";
import type { GridRow } from "../model/rows";
import { explainChange } from "./explain";

export type CellInput = RouterInputs["calendar"]["history"];

export const SOURCE_LABELS: Record<RouterOutputs["calendar"]["history"][number]["source"], string> = {
  grid: "Calendar",
  bulk: "Bulk edit",
  import: "Import",
  api: "API",
  policy: "Child policy",
  undo: "Undo",
  system: "Property system",
};

export function History({ row, cell }: { row: GridRow; cell: CellInput }) {
  const { currency, timezone } = useProperty().catalog.property;
  const query = useQuery(useTRPC().calendar.history.queryOptions(cell));
  return (
    <Loaded what="the history" query={query}>
      {(changes) => {
        const told = changes
          .map((change) => ({ ...change, lines: explainChange(row, change.fields, currency) }))
          .filter(({ lines }) => lines.length > 0);
        if (told.length === 0) return <p className="text-muted">Nobody has changed this yet.</p>;
        return (
          <ol className="flex flex-col gap-2">
            {told.map(({ id, lines, author, source, createdAt }) => (
              <li key={id}>
                <p>{lines.join(" · ")}</p>
                <p className="wrap-anywhere text-muted text-xs">
                  {author} · {SOURCE_LABELS[source]} · {formatInstant(createdAt, timezone)}
                </p>
              </li>
            ))}
          </ol>
        );
      }}
    </Loaded>
  );
}
