import { useId, useState } from "react";
import { useTranslations } from "use-intl";
import { useTRPC } from "../trpc";
import { useConfirm } from "../ui/confirm";
import { Checkbox } from "../ui/field";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import type { Loss } from "./loss";
import { RoomRateList } from "./room-rate-list";

type Decision = NonNullable<Loss["decision"]>;

/** An admin's decision on a loss. Nothing is selected until there is one. */
export function LossChoice({ loss, describedBy }: { loss: Loss; describedBy: string }) {
  const t = useTranslations();
  const confirm = useConfirm();
  const { connection, target } = useConnection();
  const save = useSave(useTRPC().connections.decideLoss.mutationOptions());
  const [saving, setSaving] = useState<Decision>();
  const name = useId();

  const agreesToClose = () =>
    confirm({
      title: t("losses.closeQuestion", { count: loss.nights, name: connection.name }),
      description: t("losses.closeEffect"),
      details: <RoomRateList roomRates={loss.roomRates} />,
      action: t("losses.closeThem"),
      danger: true,
    });

  async function decide(decision: Decision) {
    const takesOffSale =
      decision === "close" && loss.nights > 0 && !loss.keptClosed && connection.state !== "inactive";
    if (takesOffSale && !(await agreesToClose())) return;
    setSaving(decision);
    await save({ ...target, code: loss.code, version: loss.version, decision })
      .catch(toastError)
      .finally(() => setSaving(undefined));
  }
  const option = (decision: Decision, label: string) => (
    <Checkbox
      type="radio"
      name={name}
      label={label}
      checked={(saving ?? loss.decision) === decision}
      onChange={() => decide(decision)}
    />
  );
  return (
    <div role="radiogroup" aria-labelledby={describedBy} className="mt-1 flex flex-wrap gap-x-5 gap-y-1">
      {!loss.unavoidable && option("close", t("losses.keepClosed"))}
      {option("accept", loss.unavoidable ? t("losses.accept") : t("losses.acceptAndSell"))}
    </div>
  );
}
