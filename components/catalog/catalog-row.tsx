import { Archive, ArchiveRestore, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { listParam, msg } from "@/domain/message";
import { Said } from "../messages";
import { useHealth } from "../status/health";
import { Badge } from "../ui/badge";
import { IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Notice } from "../ui/notice";
import { ActionsTd, Note, Td } from "../ui/table";
import { toast, toastError } from "../ui/toast";

// The first and last cell of a room type's or a rate plan's row.

type Thing = { name: string; code: string; retired: boolean };

export function NameTd({ thing }: { thing: Thing }) {
  const t = useTranslations();
  return (
    <Td>
      <span className="hyphens-auto wrap-break-word mr-2 font-medium">{thing.name}</span>
      {thing.retired && <Badge>{t("roomsAndRates.retired")}</Badge>}
      <Note className="max-sm:hidden">{thing.code}</Note>
    </Td>
  );
}

type Props = {
  thing: Thing;
  onEdit(): void;
  setRetired(retired: boolean): Promise<unknown>;
  children?: ReactNode;
};

export function EditOrRetireTd({ thing: { name, retired }, onEdit, setRetired, children }: Props) {
  const t = useTranslations();
  const confirm = useConfirm();
  const paused = (useHealth().data ?? []).filter(({ health }) => health === "paused").map(({ name }) => name);

  async function toggle() {
    const agreed = await confirm(
      retired
        ? {
            title: t("roomsAndRates.restoreQuestion", { name }),
            description: t("roomsAndRates.restoreEffect"),
            action: t("roomsAndRates.restore"),
          }
        : {
            title: t("roomsAndRates.retireQuestion", { name }),
            description: t("roomsAndRates.retireEffect"),
            details: paused.length > 0 && (
              <Notice tone="warn">
                <Said
                  message={msg("roomsAndRates.retireWhilePaused", {
                    names: listParam(paused, "and"),
                    count: paused.length,
                  })}
                />
              </Notice>
            ),
            action: t("roomsAndRates.retire"),
            danger: true,
          },
    );
    if (!agreed) return;
    await setRetired(!retired);
    toast(t(retired ? "roomsAndRates.restoredNamed" : "roomsAndRates.retiredNamed", { name }));
  }

  return (
    <ActionsTd>
      {children}
      <IconButton icon={Pencil} label={t("ui.editNamed", { name })} onClick={onEdit} />
      <IconButton
        icon={retired ? ArchiveRestore : Archive}
        label={t(retired ? "roomsAndRates.restoreNamed" : "roomsAndRates.retireNamed", { name })}
        onClick={() => toggle().catch(toastError)}
      />
    </ActionsTd>
  );
}
