import { KeyRound } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC, useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { CopyField } from "../ui/copy-field";
import { Card, Section } from "../ui/page";
import { toast, toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { useConnection } from "./connection";

/** Leaves for the channel's own page, where an admin lets Roomwire in. */
function ConsentButton({ busy }: { busy: boolean }) {
  const t = useTranslations();
  const { connection, target } = useConnection();
  const client = useTRPCClient();
  async function leave() {
    window.location.assign((await client.connections.beginConsent.mutate(target)).url);
  }
  return (
    <ActionButton
      icon={KeyRound}
      variant={connection.consent?.given ? undefined : "primary"}
      className="self-start"
      disabled={busy}
      action={leave}
    >
      {t("consent.connect", { channel: connection.channelName })}
    </ActionButton>
  );
}

/** Passes on the channel's answer, if the page's address holds one. True while that is under way. */
function useConsentAnswer(): boolean {
  const t = useTranslations();
  const router = useRouter();
  const { href } = useProperty();
  const { connection, target } = useConnection();
  const finish = useSave(useTRPC().connections.finishConsent.mutationOptions());
  const [busy, setBusy] = useState(false);

  const passOn = useEffectEvent(async () => {
    const { state, code = "", error } = Object.fromEntries(new URLSearchParams(window.location.search));
    if (!state) return;
    // It works only once, so a reload must not send it again.
    window.history.replaceState(null, "", window.location.pathname);
    setBusy(true);
    await finish({ ...target, state, code, error }).finally(() => setBusy(false));
    toast(t("consent.accepted", { channel: connection.channelName }));
    if (connection.state === "inactive") router.push(href(`/channels/${connection.id}/mappings`));
  });
  useEffect(() => void passOn().catch(toastError), []);
  return busy;
}

export function ConsentSection() {
  const t = useTranslations();
  const { can } = useProperty();
  const { consent, channelName: channel, pausedBecause } = useConnection().connection;
  const busy = useConsentAnswer();
  if (!consent || !can("administer")) return null;
  const isWorking = consent.given && !pausedBecause;
  return (
    <Section title={t("consent.title", { channel })}>
      <Card className="flex flex-col gap-3">
        <p>{t(isWorking ? "consent.givenHelp" : "consent.help", { channel })}</p>
        {!isWorking && <CopyField label={t("consent.returnUrl")} value={consent.returnUrl} />}
        <ConsentButton busy={busy} />
      </Card>
    </Section>
  );
}
