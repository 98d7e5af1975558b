import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import { type RoomType, SOLD_BY } from "@/domain/catalog";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useDraft } from "../ui/meanwhile";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { RoomGuestFields } from "./guest-limit-fields";
import { NameAndCode } from "./name-and-code";
import { PartFields, PriceLinkFields, readRelatedRooms } from "./related-room-fields";
import { useSetUpChange } from "./use-set-up-change";

export function RoomTypeDialog({ roomType, onClose }: { roomType?: RoomType; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog, versions } = useProperty();
  const trpc = useTRPC();
  const create = useSave(trpc.catalog.createRoomType.mutationOptions());
  const { save: update, question } = useSetUpChange(useSave(trpc.catalog.updateRoomType.mutationOptions()));
  const capped = roomType && roomType.maxOccupancy < roomType.maxAdults + roomType.maxChildren;
  const savedSoldBy = roomType?.soldBy ?? "room";
  const [soldBy, setSoldBy] = useDraft<string>(savedSoldBy);
  const byBed = soldBy === "bed";

  async function submit(form: FormValues, version?: string) {
    const { text, whole, flag, choice } = form;
    const [maxAdults, maxChildren] = byBed
      ? [1, Number(flag("takesChildren"))]
      : [whole("maxAdults") ?? 0, whole("maxChildren") ?? 0];
    const values = {
      property,
      name: text("name"),
      units: whole("units") ?? 0,
      maxAdults,
      maxChildren,
      maxOccupancy: whole("maxOccupancy") ?? maxAdults + maxChildren,
      minOccupancy: whole("minOccupancy"),
      soldBy: choice("soldBy", SOLD_BY),
      ...readRelatedRooms(form, catalog),
    };
    if (!roomType) await create({ ...values, code: text("code") });
    else if (!(await update({ ...values, roomType: roomType.code, version }))) return;
    toast(t("ui.savedNamed", { name: values.name }));
    onClose();
  }

  return (
    <Dialog
      title={roomType ? t("ui.editNamed", { name: roomType.name }) : t("roomTypes.addRoomType")}
      onClose={onClose}
    >
      <Form version={roomType && versions.roomTypes[roomType.id]} onSubmit={submit}>
        <NameAndCode existing={roomType} />
        <div className="grid grid-cols-2 gap-3">
          <WholeInput
            name="units"
            label={t(byBed ? "roomTypes.numberOfBeds" : "roomTypes.numberOfRooms")}
            help={t("roomTypes.unitsHelp")}
            required
            defaultValue={roomType?.units}
          />
          <Select
            name="soldBy"
            label={t("roomTypes.sold")}
            help={byBed && t("roomTypes.byBedHelp")}
            options={SOLD_BY.map((value) => ({ value, label: t(`roomTypes.by-${value}`) }))}
            saved={savedSoldBy}
            value={soldBy}
            onChange={({ target }) => setSoldBy(target.value)}
          />
        </div>
        {byBed ? (
          <Checkbox
            name="takesChildren"
            label={t("roomTypes.takesChildren")}
            defaultChecked={Boolean(roomType?.maxChildren)}
          />
        ) : (
          <Fieldset legend={t("roomTypes.sleepsUpTo")}>
            <div className="grid grid-cols-3 gap-3">
              <WholeInput
                name="maxAdults"
                label={t("roomTypes.adults")}
                required
                defaultValue={roomType?.maxAdults ?? 2}
              />
              <WholeInput
                name="maxChildren"
                label={t("roomTypes.children")}
                defaultValue={roomType?.maxChildren ?? 0}
              />
              <WholeInput
                name="maxOccupancy"
                label={t("roomTypes.guestsInAll")}
                placeholder={t("roomTypes.theirSum")}
                defaultValue={capped ? roomType.maxOccupancy : undefined}
              />
            </div>
          </Fieldset>
        )}
        <PriceLinkFields roomType={roomType} />
        {!byBed && <PartFields roomType={roomType} />}
        {!byBed && <RoomGuestFields roomType={roomType} />}
        <DialogSubmit>{t("roomTypes.saveRoomType")}</DialogSubmit>
      </Form>
      {question}
    </Dialog>
  );
}
