import type { RoomType } from "@/domain/catalog";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { NameAndCode } from "./name-and-code";
import { WholeInput } from "./number-inputs";

export function RoomTypeDialog({ roomType, onClose }: { roomType?: RoomType; onClose(): void }) {
  const { code: property } = useProperty();
  const trpc = useTRPC();
  const create = useSave(trpc.catalog.createRoomType.mutationOptions());
  const update = useSave(trpc.catalog.updateRoomType.mutationOptions());
  const capped = roomType && roomType.maxOccupancy < roomType.maxAdults + roomType.maxChildren;

  async function submit({ text, whole }: FormValues) {
    const [maxAdults, maxChildren] = [whole("maxAdults") ?? 0, whole("maxChildren") ?? 0];
    const values = {
      property,
      name: text("name"),
      units: whole("units") ?? 0,
      maxAdults,
      maxChildren,
      maxOccupancy: whole("maxOccupancy") ?? maxAdults + maxChildren,
    };
    await (roomType
      ? update({ ...values, roomType: roomType.code })
      : create({ ...values, code: text("code") }));
    toast(`${values.name} saved`);
    onClose();
  }

  return (
    <Dialog title={roomType ? `Edit ${roomType.name}` : "Add a room type"} onClose={onClose}>
      <Form onSubmit={submit}>
        <NameAndCode existing={roomType} />
        <WholeInput
          name="units"
          label="Number of rooms"
          help="The inventory of every night on which the calendar sets no other."
          required
          defaultValue={roomType?.units}
        />
        <Fieldset legend="Sleeps up to">
          <div className="grid grid-cols-3 gap-3">
            <WholeInput name="maxAdults" label="Adults" required defaultValue={roomType?.maxAdults ?? 2} />
            <WholeInput name="maxChildren" label="Children" defaultValue={roomType?.maxChildren ?? 0} />
            <WholeInput
              name="maxOccupancy"
              label="Guests in all"
              placeholder="Their sum"
              defaultValue={capped ? roomType.maxOccupancy : undefined}
            />
          </div>
        </Fieldset>
        <DialogSubmit>Save room type</DialogSubmit>
      </Form>
    </Dialog>
  );
}
