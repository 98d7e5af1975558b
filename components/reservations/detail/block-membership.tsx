import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { blockPath, useBlocks } from "@/components/status/block";
import { useTRPC } from "@/components/trpc";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { DialogSubmit, Form } from "@/components/ui/form";
import type { FormValues } from "@/components/ui/form-values";
import { Notice } from "@/components/ui/notice";
import { useSave } from "@/components/use-save";
import { isOpen } from "@/domain/selling/block";
import { ChangedStays } from "../changed-stays";
import type { Reservation } from "../wording";

/** Says which block a reservation picks up from, and offers those that hold its room on its nights. */
export function BlockMembership({ reservation }: { reservation: Reservation }) {
  const { id, block: code, stays, status } = reservation;
  const t = useTranslations();
  const { code: property, href, can } = useProperty();
  const blocks = useBlocks().data?.items ?? [];
  const save = useSave(useTRPC().blocks.setReservation.mutationOptions());
  const [choosing, setChoosing] = useState(false);

  const current = blocks.find((block) => block.code === code);
  const fitting = blocks.filter(
    (block) =>
      isOpen(block) &&
      (block === current ||
        block.nights.some(({ roomType, night }) =>
          stays.some((stay) => stay.roomType === roomType && stay.checkIn <= night && night < stay.checkOut),
        )),
  );
  const chooses = can("edit-reservations") && status === "confirmed" && fitting.length > 0;
  if (!current && !chooses) return null;

  async function submit({ text }: FormValues, version?: string) {
    await save({ property, id, version, block: text("block") || null });
    setChoosing(false);
  }

  const choose = chooses && (
    <Button size="sm" className="print:hidden" onClick={() => setChoosing(true)}>
      {current ? t("blocks.changeGroup") : t("blocks.chooseGroup")}
    </Button>
  );
  return (
    <>
      {current ? (
        <Notice action={choose}>
          {t.rich("blocks.pickedUpFrom", {
            name: current.name,
            link: (text) => (
              <Link className="link" href={href(blockPath(current.code))}>
                {text}
              </Link>
            ),
          })}
        </Notice>
      ) : (
        <div>{choose}</div>
      )}
      {choosing && (
        <Dialog
          size="sm"
          title={t("blocks.group")}
          description={t("blocks.membershipEffect")}
          onClose={() => setChoosing(false)}
        >
          <Form version={reservation.version} onSubmit={submit}>
            <ChangedStays reservation={reservation} />
            <Select
              name="block"
              label={t("blocks.groupBlock")}
              options={[
                ...fitting.map((block) => ({ value: block.code, label: block.name })),
                { value: "", label: t("blocks.none") },
              ]}
              defaultValue={code ?? undefined}
            />
            <DialogSubmit>{t("ui.save")}</DialogSubmit>
          </Form>
        </Dialog>
      )}
    </>
  );
}
