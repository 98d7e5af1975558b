import { KeyRound } from "lucide-react";
import { useState } from "react";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { useConfirm } from "../ui/confirm";
import { CopyField } from "../ui/copy-field";
import { Card, Section } from "../ui/page";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import { type Inbound, InboundDialog } from "./inbound-dialog";

export function InboundSection() {
  const { connection, target } = useConnection();
  const reset = useSave(useTRPC().connections.resetInbound.mutationOptions());
  const confirm = useConfirm();
  const [issued, setIssued] = useState<Inbound>();
  if (!connection.inbound) return null;
  const { url, username, signIn, addresses } = connection.inbound;

  async function renew() {
    const description =
      "The old one stops working at once, so the channel is shut out until it has the new one.";
    if (
      !(await confirm({
        title: `Make a new ${signIn}?`,
        description,
        action: "Make a new one",
        danger: true,
      }))
    )
      return;
    const inbound = await reset(target);
    if (signIn !== "address") setIssued(inbound);
  }

  return (
    <Section
      title="Where the channel reaches Roomwire"
      description={signIn === "address" && "The address is its password, so give it to the channel only."}
      actions={
        <ActionButton icon={KeyRound} action={renew}>
          New {signIn}
        </ActionButton>
      }
    >
      <Card className={signIn === "password" ? "grid gap-3 md:grid-cols-[2fr_1fr]" : "grid gap-3"}>
        {addresses.length === 0 && <CopyField label="Delivery address" value={url} />}
        {addresses.map(({ label, url }) => (
          <CopyField key={url} label={label} value={url} />
        ))}
        {signIn === "password" && <CopyField label="User name" value={username} />}
      </Card>
      {issued && <InboundDialog inbound={issued} signIn={signIn} onClose={() => setIssued(undefined)} />}
    </Section>
  );
}
