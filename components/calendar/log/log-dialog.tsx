import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { ChevronDown, ChevronRight, History, Redo2, Undo2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatInstant } from "../../format";
import { useSay } from "../../messages";
import { useProperty, usePropertyEvents } from "../../property";
import { useTRPC } from "../../trpc";
import { Badge } from "../../ui/badge";
import { Dialog } from "../../ui/dialog";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import { EmptyState, Loaded, ShowMore } from "../../ui/states";
import { Note } from "../../ui/table";
import { useSave } from "../../use-save";
import { ChangedCells } from "./changed-cells";
import { tellOfPastNights } from "./past-nights";

type Change = RouterOutputs["calendar"]["changes"]["items"][number];

export function LogDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const log = useInfiniteQuery(
    useTRPC().calendar.changes.infiniteQueryOptions(
      { property },
      { getNextPageParam: (page) => page.nextCursor, gcTime: 0 },
    ),
  );
  usePropertyEvents(({ topic }) => topic === "calendar" && void log.refetch());

  return (
    <Dialog size="lg" title={t("changeLog.title")} description={t("changeLog.description")} onClose={onClose}>
      <Loaded query={log} what="loading.changes">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <div className="flex flex-col gap-3">
              <ol aria-label={t("changeLog.list")} className="divide-y">
                {pages.flatMap(({ items }) =>
                  items.map((change) => <Entry key={change.id} change={change} />),
                )}
              </ol>
              <ShowMore query={log} />
            </div>
          ) : (
            <EmptyState icon={History} title={t("changeLog.empty")} />
          )
        }
      </Loaded>
    </Dialog>
  );
}

function Entry({
  change: { id, summaryMessage, author, source, redo, cells, undone, createdAt },
}: {
  change: Change;
}) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const trpc = useTRPC();
  const [open, setOpen] = useState(false);
  const details = useQuery(
    trpc.calendar.change.queryOptions({ property, id }, { enabled: open, meta: { live: false } }),
  );
  const undo = useSave(trpc.calendar.undo.mutationOptions());
  const say = useSay();
  const isUndo = source === "undo" && !redo;
  const summary = { summary: summaryMessage };
  const reversal = redo ? msg("changeLog.redid", summary) : msg("changeLog.undid", summary);
  const Chevron = open ? ChevronDown : ChevronRight;

  return (
    <li>
      <Form
        className="gap-2! py-2"
        onSubmit={async () => tellOfPastNights((await undo({ property, id })).warnings, say)}
      >
        <div className="flex items-center gap-3">
          <button
            type="button"
            aria-expanded={open}
            className="flex min-w-0 flex-1 gap-1.5 rounded text-left"
            onClick={() => setOpen(!open)}
          >
            <Chevron aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
            <span className="wrap-anywhere">
              {say(source === "undo" ? reversal : summaryMessage)}
              <Note>
                {[
                  author,
                  t(redo ? "changeLog.source-redo" : `changeLog.source-${source}`),
                  t("grid.cellCount", { count: cells }),
                  formatInstant(createdAt, catalog.property.timezone),
                ].join(" · ")}
              </Note>
            </span>
          </button>
          {undone ? (
            <Badge>{t(isUndo ? "changeLog.redone" : "changeLog.undone")}</Badge>
          ) : (
            can("edit-calendar") &&
            source !== "system" && (
              <SubmitButton variant="secondary" size="sm" icon={isUndo ? Redo2 : Undo2}>
                {t(isUndo ? "changeLog.redo" : "changeLog.undo")}
              </SubmitButton>
            )
          )}
        </div>
        <FormFault />
        {open && (
          <Loaded query={details} what="loading.changedCells">
            {(data) => <ChangedCells changed={data.changed} />}
          </Loaded>
        )}
      </Form>
    </li>
  );
}
