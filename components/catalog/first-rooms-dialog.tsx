import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { MAX_FIRST_ROOMS } from "@/domain/set-up/room-size";
import { AmountInput, WholeInput } from "../number-inputs";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useOneWrite } from "../use-one-write";
import { useSave } from "../use-save";

const FREE_UNTIL_DAYS = [1, 2, 7, 14];

const nameOf = (index: number, field: string) => `rooms[${index}].${field}`;

/** All that a small house must say to be on sale. The rest of the set-up is under Rooms & rates. */
export function FirstRoomsDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const create = useSave(useTRPC().catalog.createFirstRooms.mutationOptions(useOneWrite()));
  const [rows, setRows] = useState([0]);

  async function submit({ text, whole, amount, flag }: FormValues) {
    const freeUntilDays = whole("freeUntilDays");
    await create({
      property,
      rooms: rows.map((_, index) => ({
        name: text(nameOf(index, "name")),
        units: whole(nameOf(index, "units")) ?? 0,
        sleeps: whole(nameOf(index, "sleeps")) ?? 0,
        price: amount(nameOf(index, "price"), catalog.property.currency) ?? "",
      })),
      takesChildren: flag("takesChildren"),
      ratePlan: {
        name: t("firstRun.planName"),
        mealPlan: flag("breakfast") ? "breakfast" : "room-only",
        cancellation: freeUntilDays === null ? { refundable: false } : { freeUntilDays },
      },
    });
    onClose();
  }

  return (
    <Dialog
      size="lg"
      title={t("firstRun.dialogTitle")}
      description={t("firstRun.dialogHelp")}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        {rows.map((key, index) => (
          <RoomRow
            key={key}
            index={index}
            onRemove={rows.length > 1 ? () => setRows(rows.toSpliced(index, 1)) : undefined}
          />
        ))}
        <div>
          <Button
            size="sm"
            icon={Plus}
            disabled={rows.length >= MAX_FIRST_ROOMS}
            onClick={() => setRows([...rows, Math.max(...rows) + 1])}
          >
            {t("firstRun.addRoom")}
          </Button>
        </div>
        <Checkbox name="breakfast" label={t("firstRun.breakfast")} />
        <Checkbox name="takesChildren" label={t("firstRun.children")} defaultChecked />
        <Select
          name="freeUntilDays"
          label={t("describing.cancelling")}
          help={t("firstRun.cancellingHelp")}
          className="max-w-sm"
          options={[
            ...FREE_UNTIL_DAYS.map((days) => ({
              value: String(days),
              label: t("firstRun.freeUntil", { days }),
            })),
            { value: "", label: t("describing.cancelling-never") },
          ]}
        />
        <DialogSubmit>{t("firstRun.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

function RoomRow({ index, onRemove }: { index: number; onRemove: (() => void) | undefined }) {
  const t = useTranslations();
  const number = index + 1;
  return (
    <fieldset
      aria-label={t("firstRun.row", { number })}
      className="flex min-w-0 gap-2 rounded-md bg-subtle p-3"
    >
      <div className="grid min-w-0 flex-1 grid-cols-2 gap-3 sm:grid-cols-[3fr_2fr_2fr_2fr]">
        <Input
          name={nameOf(index, "name")}
          label={t("firstRun.kind")}
          placeholder={index === 0 ? t("firstRun.kindExample") : undefined}
          autoFocus={index > 0}
          required
        />
        <WholeInput name={nameOf(index, "units")} label={t("roomTypes.numberOfRooms")} required />
        <WholeInput name={nameOf(index, "sleeps")} label={t("firstRun.sleeps")} required defaultValue={2} />
        <AmountInput name={nameOf(index, "price")} label={t("firstRun.price")} required />
      </div>
      {onRemove && (
        <div className="mt-6">
          <IconButton icon={Trash2} label={t("firstRun.removeRow", { number })} onClick={onRemove} />
        </div>
      )}
    </fieldset>
  );
}
