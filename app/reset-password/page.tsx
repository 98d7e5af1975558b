import { Doorway } from "@/components/shell/doorway";
import { RequestResetForm, ResetPasswordForm } from "@/components/shell/reset-forms";
import { ButtonLink } from "@/components/ui/button";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: inEnglish(msg("titles.resetPassword")) };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const { token } = await searchParams;
  if (token) {
    return (
      <Doorway title={inEnglish(msg("signIn.choosePassword"))}>
        <ResetPasswordForm token={String(token)} />
      </Doorway>
    );
  }
  const mails = webRuntime().mail !== null;
  const byHand = inEnglish(msg("signIn.resetWithoutMail"));
  return (
    <Doorway title={inEnglish(msg("signIn.resetTitle"))} description={!mails && byHand}>
      {mails && <RequestResetForm />}
      <ButtonLink href="/sign-in">{inEnglish(msg("signIn.back"))}</ButtonLink>
    </Doorway>
  );
}
