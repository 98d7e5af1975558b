import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatStay } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Dialog, DialogActions } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { StatusBadge } from "./status-badge";
import { nameStays, priceOrDash, saySite } from "./wording";

type Twin = RouterOutputs["problems"]["duplicate"]["stays"];

/** Two bookings that may be one, side by side. `id` is the problem's. */
export function DuplicateDialog({ id, onClose }: { id: string; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const trpc = useTRPC();
  // The answer is about the two as they were shown, so they do not change under the reader's eyes.
  const query = useQuery(
    trpc.problems.duplicate.queryOptions({ property, id }, { gcTime: 0, meta: { live: false } }),
  );
  const save = {
    merge: useSave(trpc.problems.merge.mutationOptions()),
    keepBoth: useSave(trpc.problems.keepBoth.mutationOptions()),
  };

  async function answer(choice: keyof typeof save, version: string) {
    try {
      await save[choice]({ property, id, version });
    } catch (error) {
      await query.refetch();
      throw error;
    }
    toast(t(choice === "merge" ? "duplicates.merged" : "duplicates.keptBoth"));
    onClose();
  }

  return (
    <Dialog size="lg" title={t("duplicates.question")} onClose={onClose}>
      <Loaded query={query} what="loading.reservation">
        {({ stays, goes, whyNotMerge, version }) => (
          <>
            <div className="mb-3 grid gap-3 sm:grid-cols-2">
              <Summary booking={stays} />
              <Summary booking={goes} />
            </div>
            {whyNotMerge ? (
              <Notice tone="warn">
                <Said message={whyNotMerge} />
              </Notice>
            ) : (
              <p className="text-muted">
                {t(stays.status === "confirmed" ? "duplicates.effect" : "duplicates.effectIfCancelled")}
              </p>
            )}
            <DialogActions>
              <ActionButton action={() => answer("keepBoth", version)}>
                {t("duplicates.keepBoth")}
              </ActionButton>
              {!whyNotMerge && (
                <ActionButton variant="primary" action={() => answer("merge", version)}>
                  {t("duplicates.merge")}
                </ActionButton>
              )}
            </DialogActions>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

function Summary({ booking }: { booking: Twin }) {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const { id, guestName, externalId, references, origin, source, channelName, stays } = booking;
  const facts = [
    [t("duplicates.cameBy"), t("duplicates.origin", { origin, channelName })],
    [t("duplicates.site"), source ? saySite(source, t) : "–"],
    [t("duplicates.references"), [...new Set([externalId, ...references])].join(", ")],
    [t("duplicates.stay"), [...new Set(stays.map(formatStay))].join("; ")],
    [t("duplicates.rooms"), nameStays(catalog, stays, t)],
    [t("duplicates.total"), priceOrDash(booking.total, booking.currency)],
  ];
  return (
    <section className="wrap-anywhere flex flex-col gap-2 rounded-lg border p-3">
      <h3 className="flex items-start justify-between gap-2 font-semibold">
        <Link className="link" href={href(`/reservations/${id}`)}>
          {guestName ?? t("duplicates.noGuest")}
        </Link>
        <StatusBadge status={booking.status} />
      </h3>
      <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1">
        {facts.map(([label, value]) => (
          <div key={label} className="contents">
            <dt className="whitespace-nowrap text-muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
