import Image from "next/image";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useTRPC, useTRPCClient } from "../trpc";
import { CopyField } from "../ui/copy-field";
import { Dialog, DialogActions } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import { useSave } from "../use-save";

export function CurrentPassword() {
  const t = useTranslations();
  return (
    <Input
      name="current"
      label={t("ownAccount.currentPassword")}
      type="password"
      autoComplete="current-password"
      required
    />
  );
}

export function TwoStepDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const client = useTRPCClient();
  const confirm = useSave(useTRPC().account.confirmTwoStep.mutationOptions());
  const [begun, setBegun] = useState<{ secret: string; qr: string }>();
  const [codes, setCodes] = useState<string[]>();

  if (codes) {
    const description = t("ownAccount.codesHelp");
    return (
      <Dialog
        key="codes"
        size="sm"
        title={t("ownAccount.codesTitle")}
        description={description}
        onClose={onClose}
      >
        <ul
          aria-label={t("ownAccount.codes")}
          className="select-all rounded-md bg-subtle p-3 text-center font-mono"
        >
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <DialogActions cancel={t("ownAccount.codesKept")} />
      </Dialog>
    );
  }
  return (
    <Dialog
      size="sm"
      title={t("ownAccount.beginTitle")}
      description={begun && t("ownAccount.scan")}
      onClose={onClose}
    >
      {begun ? (
        <Form
          key="code"
          onSubmit={async ({ text }) => setCodes((await confirm({ code: text("code") })).recoveryCodes)}
        >
          <Image src={begun.qr} alt={t("ownAccount.qr")} width={200} height={200} className="self-center" />
          <CopyField label={t("ownAccount.secret")} value={begun.secret} />
          <Input
            name="code"
            label={t("signIn.code")}
            inputMode="numeric"
            autoComplete="one-time-code"
            required
            autoFocus
          />
          <DialogSubmit>{t("ownAccount.switchOn")}</DialogSubmit>
        </Form>
      ) : (
        <Form
          onSubmit={async ({ raw }) =>
            setBegun(await client.account.beginTwoStep.mutate({ current: raw("current") }))
          }
        >
          <CurrentPassword />
          <DialogSubmit>{t("ownAccount.proceed")}</DialogSubmit>
        </Form>
      )}
    </Dialog>
  );
}

export function EndTwoStepDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const end = useSave(useTRPC().account.endTwoStep.mutationOptions());
  return (
    <Dialog
      size="sm"
      title={t("ownAccount.endTitle")}
      description={t("ownAccount.endHelp")}
      onClose={onClose}
    >
      <Form onSubmit={({ raw }) => end({ current: raw("current") }).then(onClose)}>
        <CurrentPassword />
        <DialogSubmit>{t("ownAccount.switchOff")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
