import {
  ArrowRight,
  Ban,
  DoorOpen,
  Ellipsis,
  Pause,
  Pencil,
  Play,
  RefreshCw,
  Trash2,
  Unplug,
} from "lucide-react";
import { usePathname, useRouter } from "next/navigation";
import { useState } from "react";
import { useProperty } from "../property";
import { useTRPC, useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button, ButtonLink } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Menu, MenuItem } from "../ui/menu";
import { Notice } from "../ui/notice";
import { toast, toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { useChannel, useConnection } from "./connection";
import { EditConnectionDialog } from "./edit-connection-dialog";

function SetupActions() {
  const { href } = useProperty();
  const { connection, target } = useConnection();
  const router = useRouter();
  const confirm = useConfirm();
  const client = useTRPCClient();
  const review = href(`/channels/${connection.id}/review`);
  const reviewing = usePathname() === review;

  async function remove() {
    const description = "Its credentials, mappings and log go with it.";
    if (
      !(await confirm({ title: `Delete ${connection.name}?`, description, action: "Delete", danger: true }))
    )
      return;
    await client.connections.delete.mutate(target);
    router.replace(href("/channels"));
  }

  return (
    <>
      <ActionButton icon={Trash2} action={remove}>
        Delete
      </ActionButton>
      {connection.mappings.length > 0 && !reviewing && (
        <ButtonLink variant="primary" icon={ArrowRight} href={review}>
          Review and activate
        </ButtonLink>
      )}
    </>
  );
}

function SaleSwitch() {
  const { connection, target } = useConnection();
  const { name, closure, state, rules } = connection;
  const confirm = useConfirm();
  const { connections } = useTRPC();
  const closable = useChannel()?.takesClosures !== false && !rules.reservationsOnly;
  const closeAll = useSave(connections.close.mutationOptions());
  const reopen = useSave(connections.reopen.mutationOptions());

  async function close() {
    const resumes = state === "paused" ? " That resumes the connection." : "";
    const description = `Every mapped rate stops selling there, ahead of anything else that is waiting.${resumes} The calendar stays as it is.`;
    if (
      await confirm({
        title: `Close everything on ${name}?`,
        description,
        action: "Close everything",
        danger: true,
      })
    )
      await closeAll(target);
  }

  if (closure) {
    return (
      <ActionButton variant="primary" icon={DoorOpen} action={() => reopen(target)}>
        Reopen
      </ActionButton>
    );
  }
  return (
    closable && (
      <ActionButton icon={Ban} action={close}>
        Close everything
      </ActionButton>
    )
  );
}

function RunningActions() {
  const { connection, target } = useConnection();
  const { name, state, closure, fullSyncWarning } = connection;
  const confirm = useConfirm();
  const { connections } = useTRPC();
  const resume = useSave(connections.activate.mutationOptions());
  const stop = useSave(connections.pause.mutationOptions());
  const resend = useSave(connections.fullSync.mutationOptions());
  const leave = useSave(connections.disconnect.mutationOptions());

  async function pause() {
    const description =
      "It gets no updates, but goes on selling what it was last told, so it could overbook you. Its bookings still come in.";
    if (await confirm({ title: `Pause ${name}?`, description, action: "Pause", danger: true }))
      await stop(target);
  }

  async function fullSync() {
    const agreed = await confirm({
      title: `Send everything to ${name}?`,
      description:
        "Every night of every mapped rate is sent again. That is needed only after something was changed on the channel itself.",
      details: fullSyncWarning && <Notice tone="warn">{fullSyncWarning}</Notice>,
      action: "Send everything",
      danger: fullSyncWarning !== null,
    });
    if (!agreed) return;
    await resend(target);
    toast(state === "paused" ? "The full sync will start when you resume" : "Full sync started");
  }

  const force = closure === "disconnecting";
  async function disconnect() {
    const description = force
      ? "It has not confirmed that everything is closed, so it may go on selling. Close your rooms in its own extranet."
      : "Everything is closed there first. Its bookings and mappings stay, but Roomwire stops asking for changes and cancellations.";
    if (await confirm({ title: `Disconnect ${name}?`, description, action: "Disconnect", danger: true }))
      await leave({ ...target, force });
  }

  return (
    <>
      {state === "active" ? (
        <ActionButton icon={Pause} action={pause}>
          Pause
        </ActionButton>
      ) : (
        <ActionButton variant="primary" icon={Play} action={() => resume(target)}>
          Resume
        </ActionButton>
      )}
      <Menu align="end" trigger={<Button icon={Ellipsis}>More</Button>}>
        <MenuItem icon={RefreshCw} onClick={() => fullSync().catch(toastError)}>
          Full sync
        </MenuItem>
        <MenuItem icon={Unplug} onClick={() => disconnect().catch(toastError)}>
          {force ? "Disconnect without waiting" : "Disconnect"}
        </MenuItem>
      </Menu>
    </>
  );
}

export function ConnectionActions() {
  const { can } = useProperty();
  const inactive = useConnection().connection.state === "inactive";
  const channel = useChannel();
  const [editing, setEditing] = useState(false);
  const admin = can("administer");
  return (
    <>
      {admin && (
        <Button icon={Pencil} disabled={!channel} onClick={() => setEditing(true)}>
          Edit
        </Button>
      )}
      {!inactive && can("edit-calendar") && <SaleSwitch />}
      {admin && (inactive ? <SetupActions /> : <RunningActions />)}
      {editing && channel && <EditConnectionDialog channel={channel} onClose={() => setEditing(false)} />}
    </>
  );
}
