import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import type { Block } from "@/components/status/block";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { roomsHeld } from "@/domain/selling/block";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Note } from "../ui/table";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { NightTable } from "./night-table";

export function ReleaseDialog({ block, onClose }: { block: Block; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const release = useSave(useTRPC().blocks.release.mutationOptions());
  const asks = block.releasedByHand;
  const nameOf = (cell: Block["nights"][number]) => `taken[${block.nights.indexOf(cell)}]`;

  async function submit(form: FormValues, version?: string) {
    const takenElsewhere = (asks ? block.nights : []).map((cell) => {
      const rooms = form.whole(nameOf(cell)) ?? 0;
      if (rooms < 0 || rooms > roomsHeld(cell))
        throw new Refusal(faultAt(nameOf(cell), msg("block.takenRange", { rooms: roomsHeld(cell) })));
      return { roomType: cell.roomType, night: cell.night, rooms };
    });
    await release({ property, block: block.code, version, takenElsewhere });
    toast(t("blocks.released"));
    onClose();
  }

  return (
    <Dialog
      size={asks ? "lg" : "sm"}
      title={t("blocks.releaseQuestion", { name: block.name })}
      description={asks ? t("blocks.releaseByHandHelp") : t("blocks.releaseEffect")}
      onClose={onClose}
    >
      <Form version={block.version} onSubmit={submit}>
        {asks && (
          <NightTable label={t("blocks.roomsBookedElsewhere")} block={block}>
            {(cell, name) => (
              <div className="flex items-center gap-2">
                <WholeInput
                  hideLabel
                  required
                  label={name}
                  name={nameOf(cell)}
                  className="w-14"
                  defaultValue={cell.takenElsewhere}
                />
                <Note>{t("blocks.ofRooms", { rooms: roomsHeld(cell) })}</Note>
              </div>
            )}
          </NightTable>
        )}
        <DialogSubmit>{t("blocks.releaseRest")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
