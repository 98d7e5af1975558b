import type { RouterOutputs } from "@/server/routers/app-router";
import { CopyField } from "../ui/copy-field";
import { Dialog, DialogActions } from "../ui/dialog";

export type Inbound = RouterOutputs["connections"]["resetInbound"];

export function InboundDialog({ inbound, onClose }: { inbound: Inbound; onClose(): void }) {
  return (
    <Dialog
      title="Give these to the channel"
      description="It needs them to deliver your bookings. The password is shown this once."
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <CopyField label="Delivery address" value={inbound.url} />
        <CopyField label="User name" value={inbound.username} />
        <CopyField label="Password" value={inbound.password} />
      </div>
      <DialogActions cancel="Done" />
    </Dialog>
  );
}
