import { useState } from "react";
import { ROLE_LABELS, ROLES, type Role } from "@/domain/roles";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { SecretDialog } from "../ui/secret-dialog";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

export type Member = RouterOutputs["access"]["members"][number];

const DUTIES: Record<Role, string> = {
  viewer: "Sees the calendar and reservations, and changes nothing.",
  manager: "Edits the calendar and reservations.",
  revenue: "Edits the calendar and rate plans, and imports. Sees no guest details.",
  admin: "Does everything, including channels and people.",
};

export function MemberDialog({ member, onClose }: { member?: Member; onClose(): void }) {
  const { code: property } = useProperty();
  const setMember = useSave(useTRPC().access.setMember.mutationOptions());

  const invite = useSave(useTRPC().access.invite.mutationOptions());
  const [sent, setSent] = useState<{ link: string; mailed: boolean }>();

  async function submit({ text, choice }: FormValues) {
    const role = choice("role", ROLES);
    if (!member) return setSent(await invite({ property, email: text("email"), role }));
    await setMember({ property, email: member.email, role });
    toast(`${member.email} is now ${ROLE_LABELS[role]}`);
    onClose();
  }

  if (sent) {
    const title = sent.mailed ? "The invitation is on its way" : "Send them this link";
    const description = `${sent.mailed ? "You can also pass the link on yourself." : "No e-mail went out."} It works once, for a week.`;
    return (
      <SecretDialog
        title={title}
        description={description}
        values={{ "Invitation link": sent.link }}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title={member ? `Role of ${member.name}` : "Invite a person"} onClose={onClose}>
      <Form onSubmit={submit}>
        {!member && <Input name="email" label="E-mail address" type="email" required />}
        <Fieldset legend="Role">
          {ROLES.map((role) => (
            <Checkbox
              key={role}
              type="radio"
              name="role"
              value={role}
              label={ROLE_LABELS[role]}
              help={DUTIES[role]}
              defaultChecked={role === (member?.role ?? "viewer")}
            />
          ))}
        </Fieldset>
        <DialogSubmit>{member ? "Save role" : "Invite"}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
