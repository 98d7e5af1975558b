"use client";

import { Ban, DoorOpen, Ellipsis, ExternalLink, Play, Trash2, Unplug } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import { useConnection } from "../channels/connection";
import { useProperty } from "../property";
import { HealthBadge } from "../status/health";
import { useTRPC, useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button, ButtonLink } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Menu, MenuItem } from "../ui/menu";
import { PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";
import { toast, toastError } from "../ui/toast";
import { useSave } from "../use-save";

/** Pausing and closing do the same to a page that is sent nothing, so only closing is offered. */
function SaleSwitch() {
  const t = useTranslations();
  const { can } = useProperty();
  const { connection, target } = useConnection();
  const [{ connections }, confirm] = [useTRPC(), useConfirm()];
  const activate = useSave(connections.activate.mutationOptions());
  const close = useSave(connections.close.mutationOptions());
  const reopen = useSave(connections.reopen.mutationOptions());
  const opened = () => toast(t("ownPage.activated"));

  async function stop() {
    const question = { title: t("ownPage.stopQuestion"), description: t("ownPage.stopEffect") };
    if (await confirm({ ...question, action: t("ownPage.stop"), danger: true })) await close(target);
  }

  if (!can(connection.state === "active" ? "edit-calendar" : "administer")) return null;
  if (connection.state !== "active")
    return (
      <ActionButton variant="primary" icon={Play} action={() => activate(target).then(opened)}>
        {t(connection.state === "inactive" ? "ownPage.activate" : "ownPage.restart")}
      </ActionButton>
    );
  return connection.closure ? (
    <ActionButton variant="primary" icon={DoorOpen} action={() => reopen(target).then(opened)}>
      {t("ownPage.restart")}
    </ActionButton>
  ) : (
    <ActionButton icon={Ban} action={stop}>
      {t("ownPage.stop")}
    </ActionButton>
  );
}

function MoreMenu() {
  const t = useTranslations();
  const { href } = useProperty();
  const { connection, target } = useConnection();
  const [client, confirm, router] = [useTRPCClient(), useConfirm(), useRouter()];
  const disconnect = useSave(useTRPC().connections.disconnect.mutationOptions());

  async function takeDown() {
    const question = { title: t("ownPage.takeDownQuestion"), description: t("ownPage.takeDownEffect") };
    // There is no channel whose confirmation to wait for.
    if (await confirm({ ...question, action: t("ownPage.takeDown"), danger: true }))
      await disconnect({ ...target, force: true });
  }

  async function remove() {
    const question = { title: t("ownPage.deleteQuestion"), description: t("ownPage.deleteEffect") };
    if (!(await confirm({ ...question, action: t("ui.delete"), danger: true }))) return;
    await client.connections.delete.mutate(target);
    router.replace(href("/channels"));
  }

  return (
    <Menu align="end" trigger={<Button icon={Ellipsis}>{t("ui.more")}</Button>}>
      {connection.state === "inactive" ? (
        <MenuItem icon={Trash2} onClick={() => remove().catch(toastError)}>
          {t("ui.delete")}
        </MenuItem>
      ) : (
        <MenuItem icon={Unplug} onClick={() => takeDown().catch(toastError)}>
          {t("ownPage.takeDown")}
        </MenuItem>
      )}
    </Menu>
  );
}

export function BookingPageHeader() {
  const t = useTranslations();
  const { code, href, can } = useProperty();
  const { id, name, state } = useConnection().connection;
  const tabs = [
    ["", t("channels.overview")],
    ["/mappings", t("ownPage.tabRooms")],
    ["/look", t("ownPage.tabLook")],
    ["/website", t("ownPage.tabSite")],
  ] as const;
  const actions = (
    <>
      {/* On the extranet's own address, where the session that a preview needs is known. */}
      <ButtonLink icon={ExternalLink} href={guestPaths(code).home} target="_blank" prefetch={false}>
        {t(state === "inactive" ? "ownPage.openPreview" : "ownPage.open")}
      </ButtonLink>
      <SaleSwitch />
      {can("administer") && <MoreMenu />}
    </>
  );
  return (
    <>
      <PageHeader title={name} badge={<HealthBadge id={id} />} actions={actions} />
      <LinkTabs
        label={name}
        tabs={tabs.map(([page, label]) => ({ href: href(`/channels/${id}${page}`), label }))}
      />
    </>
  );
}
