import { ROLE_LABELS, ROLES, type Role } from "@/domain/roles";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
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

  async function submit({ text, raw, choice }: FormValues) {
    const email = member?.email ?? text("email");
    const account = { name: text("account.name"), password: raw("account.password") };
    const role = choice("role", ROLES);
    await setMember({
      property,
      email,
      role,
      account: account.name || account.password ? account : undefined,
    });
    toast(`${email} is now ${ROLE_LABELS[role]}`);
    onClose();
  }

  return (
    <Dialog title={member ? `Role of ${member.name}` : "Add a person"} onClose={onClose}>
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
        {!member && (
          <Fieldset
            legend="New account"
            help="Leave this empty for someone who already signs in here. Roomwire sends no e-mail, so pass the password on yourself."
          >
            <div className="grid gap-3 sm:grid-cols-2">
              <Input name="account.name" label="Name" />
              <Input
                name="account.password"
                label="Password"
                type="password"
                autoComplete="new-password"
                help="At least 10 characters."
              />
            </div>
          </Fieldset>
        )}
        <DialogSubmit>{member ? "Save role" : "Add person"}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
