import { Progress } from "@base-ui/react/progress";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { useProperty } from "../property";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useChannel, useConnection } from "./connection";
import { EditConnectionDialog } from "./edit-connection-dialog";
import { useLosses } from "./loss";
import { RoomRateList } from "./room-rate-list";
import { isReservationsOnly, StaysOnSale } from "./stays-on-sale";

/** Measured against the most that has been seen waiting, since edits add to the work as it goes. */
function SyncProgress({ pending, label }: { pending: number; label: string }) {
  const [most, setMost] = useState(pending);
  if (pending > most) setMost(pending);
  return (
    <Notice tone="accent">
      <Progress.Root value={most - pending} max={most} className="flex flex-col gap-2 pb-1">
        <Progress.Label className="font-medium">{label}</Progress.Label>
        <Progress.Track className="h-1.5 overflow-hidden rounded-full bg-surface">
          <Progress.Indicator className="min-w-2 bg-accent transition-[width] duration-500" />
        </Progress.Track>
      </Progress.Root>
    </Notice>
  );
}

function EnterCredentials() {
  const t = useTranslations();
  const channel = useChannel();
  const [editing, setEditing] = useState(false);
  return (
    <>
      <Button size="sm" disabled={!channel} onClick={() => setEditing(true)}>
        {t("channels.enterCredentials")}
      </Button>
      {editing && channel && <EditConnectionDialog channel={channel} onClose={() => setEditing(false)} />}
    </>
  );
}

/** Says nothing until it is known whether the losses close any night, or sell one on other terms unseen. */
function UnlessLosses({ otherwise }: { otherwise: ReactNode }) {
  const t = useTranslations();
  const { name } = useConnection().connection;
  const { data } = useLosses();
  if (!data) return null;
  const { closed, items } = data;
  // Its problem is on the page, and says how the channel differs.
  const differs = items.some(
    ({ undersells, decision, idle, keptClosed }) => undersells && !decision && !idle && !keptClosed,
  );
  if (closed.nights === 0) return differs ? null : otherwise;
  return (
    <Notice
      tone="warn"
      title={t("losses.closedThere", { name, rates: closed.roomRates.length, nights: closed.nights })}
    >
      <RoomRateList roomRates={closed.roomRates} />
      <a className="link" href="#losses">
        {t("losses.seeWhy")}
      </a>
    </Notice>
  );
}

export function StateNotice() {
  const t = useTranslations();
  const { href, can } = useProperty();
  const { connection } = useConnection();
  const { id, name, state, closure, pending, rejected, mappings, rules, takesUpdates } = connection;
  const { pausedBecauseMessage: pausedBecause, errorMessage: error } = connection;
  const waiting = pending > 0 ? t("channels.waiting", { count: pending }) : "";

  // Nothing can be mapped before Roomwire is let in, and the section for that follows.
  if (state === "inactive" && connection.consent?.given === false && can("administer")) return null;
  if (state === "inactive") {
    const [begin, check] = connection.listings
      ? (["listings.addFirst", "listings.checkFirst"] as const)
      : (["channels.mapFirst", "channels.checkMappingsFirst"] as const);
    return (
      <Notice title={t("channels.inactive")}>
        {t.rich(mappings.length ? check : begin, {
          link: (text) => (
            <Link className="link" href={href(`/channels/${id}/mappings`)}>
              {text}
            </Link>
          ),
        })}
      </Notice>
    );
  }
  if (pausedBecause) {
    return (
      <Notice
        tone="bad"
        title={t("channels.pausedByRoomwire", { name })}
        action={can("administer") && <EnterCredentials />}
      >
        <Said message={pausedBecause} /> {!connection.consent && t("channels.credentialsResume")} {waiting}
      </Notice>
    );
  }
  if (state === "paused") {
    return (
      <Notice tone="warn" title={t("channels.paused", { name })}>
        {waiting}
      </Notice>
    );
  }
  if (error) {
    return (
      <Notice tone="bad" title={t("channels.notAnswering", { name })}>
        <Said message={error} /> {t("channels.keepsTrying")} {waiting}
      </Notice>
    );
  }
  if (connection.health === "stalled")
    return (
      <Notice tone="bad" title={t("channels.stalled", { name })}>
        {t("channels.stalledHelp")} {waiting}
      </Notice>
    );
  if (connection.health === "not-receiving")
    return (
      <Notice tone="bad" title={t("channels.notReceiving", { name })}>
        {waiting}
      </Notice>
    );
  if (waiting)
    return (
      <SyncProgress pending={pending} label={closure ? `${t("channels.closing")} ${waiting}` : waiting} />
    );
  if (rejected && closure === "disconnecting")
    return (
      <Notice tone="bad" title={t("channels.disconnectStalled", { name })}>
        {t("channels.disconnectStalledHelp")}
      </Notice>
    );
  if (rejected) return null;
  if (closure === "disconnecting")
    return <Notice tone="warn" title={t("channels.disconnecting", { name })} />;
  if (closure && mappings.some((mapping) => isReservationsOnly(connection, mapping)))
    return <StaysOnSale connection={connection} />;
  if (closure) return <Notice tone="warn" title={t("channels.closed", { name })} />;
  if (rules.reservationsOnly) return <Notice title={t("channels.reservationsOnly", { name })} />;
  const allSent = (
    <Notice tone="good" title={t(takesUpdates ? "channels.upToDate" : "channels.connected", { name })} />
  );
  return connection.losses.length > 0 ? <UnlessLosses otherwise={allSent} /> : allSent;
}
