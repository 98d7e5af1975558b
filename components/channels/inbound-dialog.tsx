import type { RouterOutputs } from "@/server/routers/app-router";
import { SecretDialog } from "../ui/secret-dialog";
import type { Channel } from "./connection";

export type Inbound = RouterOutputs["connections"]["resetInbound"];

type Props = { inbound: Inbound; signIn: Channel["signIn"] | undefined; onClose(): void };

export function InboundDialog({ inbound, signIn, onClose }: Props) {
  const secret = signIn === "token" ? "Token" : "Password";
  return (
    <SecretDialog
      title="Give these to the channel"
      description={`It needs them to reach Roomwire. The ${secret.toLowerCase()} is shown this once.`}
      values={{
        "Delivery address": inbound.url,
        ...(signIn === "password" && { "User name": inbound.username }),
        [secret]: inbound.password,
      }}
      onClose={onClose}
    />
  );
}
