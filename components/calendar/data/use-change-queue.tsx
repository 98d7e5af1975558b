import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { rangeOfRow } from "@/domain/edits/draft";
import { summarize } from "@/domain/edits/summarize";
import { msg } from "@/domain/message";
import { span } from "@/domain/night";
import { type Say, useSay } from "../../messages";
import { useProperty } from "../../property";
import { messageOf, statusOf, useTRPCClient } from "../../trpc";
import { useConfirm } from "../../ui/confirm";
import { toast } from "../../ui/toast";
import { tellOfPastNights } from "../log/past-nights";
import { ChangeQueue, type Question } from "./change-queue";
import { ALL_QUERIES, refreshCalendar } from "./refresh";

function wordsFor(question: Question, say: Say): Parameters<ReturnType<typeof useConfirm>>[0] {
  if (question.kind === "conflict") {
    return {
      title: say(msg("grid.conflictTitle")),
      description: say(messageOf(question.error)),
      action: say(msg("grid.overwrite")),
      cancel: say(msg("grid.keepNew")),
    };
  }
  const { warnings } = question;
  const [first, ...others] = warnings.map(say);
  const about = (...kinds: string[]) => warnings.every(({ kind }) => kinds.includes(kind));
  const otherTitle = about("overbooked", "above-units") ? "grid.checkRooms" : "grid.checkChange";
  return {
    title: say(msg(about("unusual-price", "closed-by-markup") ? "grid.checkPrice" : otherTitle)),
    description: first,
    details: others.length > 0 && (
      <ul className="flex list-disc flex-col gap-1 pl-4 text-muted">
        {others.map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    ),
    action: say(msg("grid.saveAnyway")),
  };
}

/** A queue that talks to the server and asks its questions in dialogs. */
export function useChangeQueue(): ChangeQueue {
  const { code: property, catalog } = useProperty();
  const { calendar } = useTRPCClient();
  const client = useQueryClient();
  const confirm = useConfirm();
  const say = useSay();
  const latest = useRef({ catalog, say });
  useEffect(() => {
    latest.current = { catalog, say };
  });

  const [queue] = useState(
    () =>
      new ChangeQueue({
        apply: (change) => calendar.applyChange.mutate({ property, source: "grid", ...change }),
        undo: async (id) => {
          const undone = await calendar.undo.mutate({ property, id });
          tellOfPastNights(undone.warnings, latest.current.say);
          return undone;
        },
        isConflict: (error): error is Error => statusOf(error) === 409,
        ask: (question) => confirm(wordsFor(question, latest.current.say)),
        catchUp: (rows) => refreshCalendar(client, ALL_QUERIES, rows && span(rows.map(rangeOfRow))),
        onReversed: (direction, rows) =>
          toast(latest.current.say(msg(direction === "undo" ? "grid.undone" : "grid.redone")), {
            description: rows?.length
              ? latest.current.say(summarize(latest.current.catalog, rows))
              : undefined,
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
