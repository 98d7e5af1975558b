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
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC, useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button, ButtonLink } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Menu, MenuItem } from "../ui/menu";
import { Notice } from "../ui/notice";
import { toast, toastError } from "../ui/toast";
import { useSave } from "../use-save";
import type { Connection } from "./connection";
import { useChannel, useConnection } from "./connection";
import { EditConnectionDialog } from "./edit-connection-dialog";
import { isReservationsOnly, StaysOnSale } from "./stays-on-sale";

function closesAnything(connection: Connection): boolean {
  const { rules, mappings } = connection;
  return (
    !rules.reservationsOnly &&
    (mappings.length === 0 || !mappings.every((mapping) => isReservationsOnly(connection, mapping)))
  );
}

function SetupActions() {
  const t = useTranslations();
  const { href } = useProperty();
  const { connection, target } = useConnection();
  const router = useRouter();
  const confirm = useConfirm();
  const client = useTRPCClient();
  const review = href(`/channels/${connection.id}/review`);
  const reviewing = usePathname() === review;

  async function remove() {
    const description = t("channels.deleteEffect");
    if (
      !(await confirm({
        title: t("channels.deleteQuestion", { name: connection.name }),
        description,
        action: t("ui.delete"),
        danger: true,
      }))
    )
      return;
    await client.connections.delete.mutate(target);
    router.replace(href("/channels"));
  }

  return (
    <>
      <ActionButton icon={Trash2} action={remove}>
        {t("ui.delete")}
      </ActionButton>
      {connection.mappings.length > 0 && !reviewing && (
        <ButtonLink variant="primary" icon={ArrowRight} href={review}>
          {t("channels.reviewAndActivate")}
        </ButtonLink>
      )}
    </>
  );
}

function SaleSwitch() {
  const t = useTranslations();
  const { connection, target } = useConnection();
  const { name, closure, state } = connection;
  const confirm = useConfirm();
  const { connections } = useTRPC();
  const closable = useChannel()?.takesClosures !== false && closesAnything(connection);
  const closeAll = useSave(connections.close.mutationOptions());
  const reopen = useSave(connections.reopen.mutationOptions());

  async function close() {
    const description = state === "paused" ? t("channels.closeAllResumes") : t("channels.closeAllEffect");
    if (
      await confirm({
        title: t("channels.closeAllQuestion", { name }),
        description,
        details: <StaysOnSale connection={connection} />,
        action: t("channels.closeEverything"),
        danger: true,
      })
    )
      await closeAll(target);
  }

  if (closure) {
    return (
      <ActionButton variant="primary" icon={DoorOpen} action={() => reopen(target)}>
        {t("channels.reopen")}
      </ActionButton>
    );
  }
  return (
    closable && (
      <ActionButton icon={Ban} action={close}>
        {t("channels.closeEverything")}
      </ActionButton>
    )
  );
}

function RunningActions() {
  const t = useTranslations();
  const { connection, target } = useConnection();
  const { name, state, closure, fullSyncWarningMessage: fullSyncWarning } = connection;
  const confirm = useConfirm();
  const { connections } = useTRPC();
  const resume = useSave(connections.activate.mutationOptions());
  const stop = useSave(connections.pause.mutationOptions());
  const resend = useSave(connections.fullSync.mutationOptions());
  const leave = useSave(connections.disconnect.mutationOptions());

  async function pause() {
    const description = t("channels.pauseEffect");
    if (
      await confirm({
        title: t("channels.pauseQuestion", { name }),
        description,
        action: t("channels.pause"),
        danger: true,
      })
    )
      await stop(target);
  }

  async function fullSync() {
    const agreed = await confirm({
      title: t("channels.fullSyncQuestion", { name }),
      description: t("channels.fullSyncEffect"),
      details: fullSyncWarning && (
        <Notice tone="warn">
          <Said message={fullSyncWarning} />
        </Notice>
      ),
      action: t("channels.sendEverything"),
      danger: fullSyncWarning !== null,
    });
    if (!agreed) return;
    await resend(target);
    toast(state === "paused" ? t("channels.fullSyncWaits") : t("channels.fullSyncStarted"));
  }

  const force = closure === "disconnecting";
  const readsFeed = useChannel()?.takesClosures && !connection.takesUpdates;
  const disconnectEffect = !closesAnything(connection)
    ? "channels.disconnectWithoutClosing"
    : readsFeed
      ? "channels.disconnectFeedEffect"
      : "channels.disconnectEffect";
  async function disconnect() {
    const description = t(force ? "channels.forcedDisconnectEffect" : disconnectEffect);
    if (
      await confirm({
        title: t("channels.disconnectQuestion", { name }),
        description,
        details: <StaysOnSale connection={connection} />,
        action: t("channels.disconnect"),
        danger: true,
      })
    )
      await leave({ ...target, force });
  }

  return (
    <>
      {state === "active" ? (
        <ActionButton icon={Pause} action={pause}>
          {t("channels.pause")}
        </ActionButton>
      ) : (
        <ActionButton variant="primary" icon={Play} action={() => resume(target)}>
          {t("channels.resume")}
        </ActionButton>
      )}
      <Menu align="end" trigger={<Button icon={Ellipsis}>{t("ui.more")}</Button>}>
        <MenuItem icon={RefreshCw} onClick={() => fullSync().catch(toastError)}>
          {t("channels.fullSync")}
        </MenuItem>
        <MenuItem icon={Unplug} onClick={() => disconnect().catch(toastError)}>
          {force ? t("channels.disconnectWithoutWaiting") : t("channels.disconnect")}
        </MenuItem>
      </Menu>
    </>
  );
}

export function ConnectionActions() {
  const t = useTranslations();
  const { can } = useProperty();
  const inactive = useConnection().connection.state === "inactive";
  const channel = useChannel();
  const [editing, setEditing] = useState(false);
  const admin = can("administer");
  return (
    <>
      {admin && (
        <Button icon={Pencil} disabled={!channel} onClick={() => setEditing(true)}>
          {t("ui.edit")}
        </Button>
      )}
      {!inactive && can("edit-calendar") && <SaleSwitch />}
      {admin && (inactive ? <SetupActions /> : <RunningActions />)}
      {editing && channel && <EditConnectionDialog channel={channel} onClose={() => setEditing(false)} />}
    </>
  );
}
