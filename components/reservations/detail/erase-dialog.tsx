import { formatCount } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Checkbox } from "../../ui/field";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { Notice } from "../../ui/notice";
import { toast } from "../../ui/toast";
import { useSave } from "../../use-save";
import type { Reservation } from "../wording";

export function EraseDialog({ reservation, onClose }: { reservation: Reservation; onClose(): void }) {
  const { code: property, today } = useProperty();
  const erase = useSave(useTRPC().reservations.erase.mutationOptions());
  const { id, guest, status, checkOut } = reservation;

  async function submit({ flag }: FormValues) {
    const { erased } = await erase({ property, id, sameEmail: flag("sameEmail") });
    toast(`Guest erased from ${formatCount(erased, "booking")}`);
    onClose();
  }

  return (
    <Dialog
      role="alertdialog"
      size="sm"
      title="Erase this guest?"
      description="Names, contact details, requests, notes and the channel’s messages go for good. Dates, rooms and amounts stay."
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        {status === "confirmed" && checkOut !== null && checkOut >= today && (
          <Notice tone="warn">
            This stay is not over. You will know the guest only by the booking’s reference.
          </Notice>
        )}
        {guest?.email && <Checkbox name="sameEmail" label={`Also every other booking of ${guest.email}`} />}
        <FormFault />
        <DialogActions>
          <SubmitButton variant="danger">Erase</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
