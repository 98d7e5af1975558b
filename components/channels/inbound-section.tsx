import { KeyRound } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useSay } from "../messages";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { useConfirm } from "../ui/confirm";
import { CopyField } from "../ui/copy-field";
import { Card, Section } from "../ui/page";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import { type Inbound, InboundDialog } from "./inbound-dialog";

export function InboundSection() {
  const t = useTranslations();
  const say = useSay();
  const { connection, target } = useConnection();
  const reset = useSave(useTRPC().connections.resetInbound.mutationOptions());
  const confirm = useConfirm();
  const [issued, setIssued] = useState<Inbound>();
  if (!connection.inbound) return null;
  const { url, username, signIn, addresses } = connection.inbound;

  async function renew() {
    const description = t("connecting.renewEffect");
    if (
      !(await confirm({
        title: t(`connecting.renewQuestion-${signIn}`),
        description,
        action: t("connecting.makeNewOne"),
        danger: true,
      }))
    )
      return;
    const inbound = await reset(target);
    if (signIn !== "address") setIssued(inbound);
  }

  return (
    <Section
      title={t("connecting.inboundTitle")}
      description={signIn === "address" && t("connecting.secretAddress")}
      actions={
        <ActionButton icon={KeyRound} action={renew}>
          {t(`connecting.renew-${signIn}`)}
        </ActionButton>
      }
    >
      <Card className={signIn === "password" ? "grid gap-3 md:grid-cols-[2fr_1fr]" : "grid gap-3"}>
        {addresses.length === 0 && <CopyField label={t("connecting.deliveryAddress")} value={url} />}
        {addresses.map(({ labelMessage, url }) => (
          <CopyField key={url} label={say(labelMessage)} value={url} />
        ))}
        {signIn === "password" && <CopyField label={t("connecting.userName")} value={username} />}
      </Card>
      {issued && <InboundDialog inbound={issued} signIn={signIn} onClose={() => setIssued(undefined)} />}
    </Section>
  );
}
