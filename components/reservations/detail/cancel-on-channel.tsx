import { Ban } from "lucide-react";
import { useState } from "react";
import { useChannelById } from "../../channels/connection";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Textarea } from "../../ui/field";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { toast } from "../../ui/toast";
import { useSave } from "../../use-save";
import type { Reservation } from "../wording";

export function useCancelsOnChannel({ connection }: Reservation): boolean {
  return useChannelById(connection?.channel)?.cancelsBookings === true;
}

export function CancelOnChannel({ reservation }: { reservation: Reservation }) {
  const { code: property, can } = useProperty();
  const cancel = useSave(useTRPC().reservations.cancelOnChannel.mutationOptions());
  const [asking, setAsking] = useState(false);
  const { id, status, channelName } = reservation;
  if (!useCancelsOnChannel(reservation) || status !== "confirmed" || !can("edit-reservations")) return null;

  async function submit({ text }: FormValues) {
    await cancel({ property, id, reason: text("reason") || undefined });
    toast(`Booking cancelled on ${channelName}`);
    setAsking(false);
  }

  return (
    <>
      <Button icon={Ban} onClick={() => setAsking(true)}>
        Cancel on {channelName}
      </Button>
      {asking && (
        <Dialog
          role="alertdialog"
          size="sm"
          title={`Cancel this booking on ${channelName}?`}
          description="Once it agrees, the rooms go back on sale on every channel. This cannot be undone."
          onClose={() => setAsking(false)}
        >
          <Form onSubmit={submit}>
            <Textarea name="reason" label="Reason (optional)" help={`It is sent to ${channelName}.`} />
            <FormFault />
            <DialogActions cancel="Keep booking">
              <SubmitButton variant="danger">Cancel booking</SubmitButton>
            </DialogActions>
          </Form>
        </Dialog>
      )}
    </>
  );
}
