import Image from "next/image";
import { useState } from "react";
import { useTRPC, useTRPCClient } from "../trpc";
import { CopyField } from "../ui/copy-field";
import { Dialog, DialogActions } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import { useSave } from "../use-save";

export function CurrentPassword() {
  return (
    <Input name="current" label="Current password" type="password" autoComplete="current-password" required />
  );
}

export function TwoStepDialog({ onClose }: { onClose(): void }) {
  const client = useTRPCClient();
  const confirm = useSave(useTRPC().account.confirmTwoStep.mutationOptions());
  const [begun, setBegun] = useState<{ secret: string; qr: string }>();
  const [codes, setCodes] = useState<string[]>();

  if (codes) {
    const description = "Each signs you in once without your phone. They are shown this once.";
    return (
      <Dialog
        key="codes"
        size="sm"
        title="Keep your recovery codes"
        description={description}
        onClose={onClose}
      >
        <ul aria-label="Recovery codes" className="select-all rounded-md bg-subtle p-3 text-center font-mono">
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <DialogActions cancel="I have kept them" />
      </Dialog>
    );
  }
  return (
    <Dialog
      size="sm"
      title="Switch on two-step sign-in"
      description={begun && "Scan this with an authenticator app, and enter the code that it shows."}
      onClose={onClose}
    >
      {begun ? (
        <Form
          key="code"
          onSubmit={async ({ text }) => setCodes((await confirm({ code: text("code") })).recoveryCodes)}
        >
          <Image
            src={begun.qr}
            alt="QR code for your authenticator app"
            width={200}
            height={200}
            className="self-center"
          />
          <CopyField label="Or type this key" value={begun.secret} />
          <Input
            name="code"
            label="Code"
            inputMode="numeric"
            autoComplete="one-time-code"
            required
            autoFocus
          />
          <DialogSubmit>Switch on</DialogSubmit>
        </Form>
      ) : (
        <Form
          onSubmit={async ({ raw }) =>
            setBegun(await client.account.beginTwoStep.mutate({ current: raw("current") }))
          }
        >
          <CurrentPassword />
          <DialogSubmit>Continue</DialogSubmit>
        </Form>
      )}
    </Dialog>
  );
}

export function EndTwoStepDialog({ onClose }: { onClose(): void }) {
  const end = useSave(useTRPC().account.endTwoStep.mutationOptions());
  return (
    <Dialog
      size="sm"
      title="Switch off two-step sign-in?"
      description="Your password alone then signs you in."
      onClose={onClose}
    >
      <Form onSubmit={({ raw }) => end({ current: raw("current") }).then(onClose)}>
        <CurrentPassword />
        <DialogSubmit>Switch off</DialogSubmit>
      </Form>
    </Dialog>
  );
}
