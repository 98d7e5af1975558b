import { Pause, Pencil, Play, RefreshCw, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { addDays } from "@/domain/night";
import { useProperty } from "../property";
import { useTRPC, useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { useChannels, useConnection } from "./connection";
import { EditConnectionDialog } from "./edit-connection-dialog";
import { OpeningAvailability } from "./opening-availability";

export function ConnectionActions() {
  const { catalog, today, href } = useProperty();
  const { connection, target } = useConnection();
  const { name, state, mappings } = connection;
  const channel = useChannels().data?.find(({ id }) => id === connection.channel);
  const router = useRouter();
  const confirm = useConfirm();
  const client = useTRPCClient();
  const { connections } = useTRPC();
  const start = useSave(connections.activate.mutationOptions());
  const stop = useSave(connections.pause.mutationOptions());
  const resend = useSave(connections.fullSync.mutationOptions());
  const [editing, setEditing] = useState(false);

  async function activate() {
    const calendar = await client.calendar.get.query({
      property: target.property,
      from: today,
      to: addDays(today, 6),
    });
    const mapped = catalog.roomTypes.filter(({ code }) => mappings.some(({ roomType }) => roomType === code));
    const agreed = await confirm({
      title: `Activate ${name}?`,
      description:
        "The calendar replaces what the channel shows for every mapped room and rate. Bookings that the channel can list are loaded first, and come off these numbers.",
      details: <OpeningAvailability calendar={calendar} roomTypes={mapped} />,
      action: "Activate",
    });
    if (agreed) await start(target);
  }

  async function pause() {
    const description =
      "It gets no updates, but goes on selling what it was last told, so it could overbook you. Its bookings still come in.";
    if (await confirm({ title: `Pause ${name}?`, description, action: "Pause", danger: true }))
      await stop(target);
  }

  async function fullSync() {
    const description =
      "Every night of every mapped rate is sent again. That is needed only after something was changed on the channel itself.";
    if (!(await confirm({ title: `Send everything to ${name}?`, description, action: "Send everything" })))
      return;
    await resend(target);
    toast(state === "paused" ? "The full sync will start when you resume" : "Full sync started");
  }

  async function remove() {
    const description = "Its credentials, mappings and log go with it.";
    if (!(await confirm({ title: `Delete ${name}?`, description, action: "Delete", danger: true }))) return;
    await client.connections.delete.mutate(target);
    router.replace(href("/channels"));
  }

  return (
    <>
      <Button icon={Pencil} disabled={!channel} onClick={() => setEditing(true)}>
        Edit
      </Button>
      {state === "inactive" ? (
        <>
          <ActionButton icon={Trash2} action={remove}>
            Delete
          </ActionButton>
          <ActionButton variant="primary" icon={Play} disabled={mappings.length === 0} action={activate}>
            Activate
          </ActionButton>
        </>
      ) : (
        <>
          <ActionButton icon={RefreshCw} action={fullSync}>
            Full sync
          </ActionButton>
          {state === "active" ? (
            <ActionButton icon={Pause} action={pause}>
              Pause
            </ActionButton>
          ) : (
            <ActionButton variant="primary" icon={Play} action={() => start(target)}>
              Resume
            </ActionButton>
          )}
        </>
      )}
      {editing && channel && <EditConnectionDialog channel={channel} onClose={() => setEditing(false)} />}
    </>
  );
}
