import type { RouterOutputs } from "@/server/routers/app-router";
import { CopyField } from "../ui/copy-field";
import { Dialog, DialogActions } from "../ui/dialog";
import type { Channel } from "./connection";

export type Inbound = RouterOutputs["connections"]["resetInbound"];

type Props = { inbound: Inbound; signIn: Channel["signIn"] | undefined; onClose(): void };

export function InboundDialog({ inbound, signIn, onClose }: Props) {
  const secret = signIn === "token" ? "Token" : "Password";
  return (
    <Dialog
      title="Give these to the channel"
      description={`It needs them to reach Roomwire. The ${secret.toLowerCase()} is shown this once.`}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <CopyField label="Delivery address" value={inbound.url} />
        {signIn === "password" && <CopyField label="User name" value={inbound.username} />}
        <CopyField label={secret} value={inbound.password} />
      </div>
      <DialogActions cancel="Done" />
    </Dialog>
  );
}
