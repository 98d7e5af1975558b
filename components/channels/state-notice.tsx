import { Progress } from "@base-ui/react/progress";
import Link from "next/link";
import { useState } from "react";
import { formatCount } from "../format";
import { useProperty } from "../property";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useChannel, useConnection } from "./connection";
import { EditConnectionDialog } from "./edit-connection-dialog";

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
  const channel = useChannel();
  const [editing, setEditing] = useState(false);
  return (
    <>
      <Button size="sm" disabled={!channel} onClick={() => setEditing(true)}>
        Enter credentials
      </Button>
      {editing && channel && <EditConnectionDialog channel={channel} onClose={() => setEditing(false)} />}
    </>
  );
}

export function StateNotice() {
  const { href, can } = useProperty();
  const { id, name, state, closure, pausedBecause, error, pending, rejected, mappings, rules, takesUpdates } =
    useConnection().connection;
  const waiting = pending > 0 ? `${formatCount(pending, "value is", "values are")} waiting to be sent.` : "";

  if (state === "inactive") {
    return (
      <Notice title="Nothing is sent until this channel is activated">
        <Link className="link" href={href(`/channels/${id}/mappings`)}>
          {mappings.length ? "Check its mappings" : "Map its rooms and rates"}
        </Link>{" "}
        first.
      </Notice>
    );
  }
  if (pausedBecause) {
    return (
      <Notice tone="bad" title={`Roomwire paused ${name}`} action={can("administer") && <EnterCredentials />}>
        {pausedBecause} Saving the right credentials resumes it. {waiting}
      </Notice>
    );
  }
  if (state === "paused") {
    return (
      <Notice tone="warn" title={`${name} is paused, and still sells what it was last told`}>
        {waiting}
      </Notice>
    );
  }
  if (error) {
    return (
      <Notice tone="bad" title={`${name} is not answering`}>
        {error} Roomwire keeps trying by itself. {waiting}
      </Notice>
    );
  }
  if (waiting)
    return <SyncProgress pending={pending} label={closure ? `Closing everything. ${waiting}` : waiting} />;
  if (rejected) return null;
  if (closure === "disconnecting")
    return (
      <Notice
        tone="warn"
        title={`${name} is closed, and is disconnected once no earlier update can reopen it`}
      />
    );
  if (closure) return <Notice tone="warn" title={`Everything is closed on ${name} until you reopen it`} />;
  if (rules.reservationsOnly) return <Notice title={`${name} delivers its bookings, and is sent nothing`} />;
  if (!takesUpdates) return <Notice tone="good" title={`${name} is connected`} />;
  return <Notice tone="good" title={`${name} shows what the calendar shows`} />;
}
