import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { Input } from "../ui/field";
import type { FormValues } from "../ui/form-values";

export function readNewPassword({ raw }: FormValues, name = "password"): string {
  if (raw("again") !== raw(name)) throw new Refusal(faultAt("again", msg("access.passwordsDiffer")));
  return raw(name);
}

/** `replacing` is for someone who already has a password. */
export function NewPasswordFields({ name = "password", replacing = false }) {
  const t = useTranslations();
  return (
    <>
      <Input
        name={name}
        label={t(replacing ? "signIn.newPassword" : "signIn.password")}
        type="password"
        autoComplete="new-password"
        help={t("signIn.passwordRule")}
        required
      />
      <Input
        name="again"
        label={t(replacing ? "signIn.newPasswordAgain" : "signIn.passwordAgain")}
        type="password"
        autoComplete="new-password"
        required
      />
    </>
  );
}
