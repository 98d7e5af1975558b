import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { rangeOfRow } from "@/domain/draft";
import { span } from "@/domain/night";
import { summarize } from "@/domain/summarize";
import { formatSentence } from "../../format";
import { useProperty } from "../../property";
import { statusOf, useTRPCClient } from "../../trpc";
import { useConfirm } from "../../ui/confirm";
import { toast } from "../../ui/toast";
import { ChangeQueue, type Question } from "./change-queue";
import { ALL_QUERIES, refreshCalendar } from "./refresh";

function wordsFor(question: Question): Parameters<ReturnType<typeof useConfirm>>[0] {
  if (question.kind === "conflict") {
    return {
      title: "This changed while you were editing",
      description: formatSentence(question.message),
      action: "Overwrite",
      cancel: "Keep the new value",
    };
  }
  const { warnings } = question;
  const [first, ...others] = warnings.map(({ message }) => formatSentence(message));
  const prices = warnings.every(({ kind }) => kind === "unusual-price");
  return {
    title: prices ? "Is this price right?" : "Is this number of rooms right?",
    description: first,
    details: others.length > 0 && (
      <ul className="flex list-disc flex-col gap-1 pl-4 text-muted">
        {others.map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    ),
    action: "Save anyway",
  };
}

/** A queue that talks to the server and asks its questions in dialogs. */
export function useChangeQueue(): ChangeQueue {
  const { code: property, catalog } = useProperty();
  const { calendar } = useTRPCClient();
  const client = useQueryClient();
  const confirm = useConfirm();
  const latestCatalog = useRef(catalog);
  useEffect(() => {
    latestCatalog.current = catalog;
  });

  const [queue] = useState(
    () =>
      new ChangeQueue({
        apply: (change) => calendar.applyChange.mutate({ property, source: "grid", ...change }),
        undo: (id) => calendar.undo.mutate({ property, id }),
        isConflict: (error): error is Error => statusOf(error) === 409,
        ask: (question) => confirm(wordsFor(question)),
        catchUp: (rows) => refreshCalendar(client, ALL_QUERIES, rows && span(rows.map(rangeOfRow))),
        onReversed: (direction, rows) =>
          toast(direction === "undo" ? "Undone" : "Redone", {
            description: rows?.length ? formatSentence(summarize(latestCatalog.current, rows)) : undefined,
          }),
      }),
  );

  useEffect(() => {
    const holdOn = (event: Event) => queue.getState().unsaved > 0 && event.preventDefault();
    addEventListener("beforeunload", holdOn);
    return () => removeEventListener("beforeunload", holdOn);
  }, [queue]);
  return queue;
}
