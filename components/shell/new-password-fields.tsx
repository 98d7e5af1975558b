import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { Input } from "../ui/field";
import type { FormValues } from "../ui/form-values";

export function readNewPassword({ raw }: FormValues, name = "password"): string {
  if (raw("again") !== raw(name)) throw new Refusal(faultAt("again", msg("access.passwordsDiffer")));
  return raw(name);
}

export function NewPasswordFields({ name = "password", label = "Password" }) {
  return (
    <>
      <Input
        name={name}
        label={label}
        type="password"
        autoComplete="new-password"
        help="At least 10 characters."
        required
      />
      <Input name="again" label={`${label} again`} type="password" autoComplete="new-password" required />
    </>
  );
}
