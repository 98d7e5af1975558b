import { sayToVisitor, titled } from "@/app/words";
import { Doorway } from "@/components/shell/doorway";
import { RequestResetForm, ResetPasswordForm } from "@/components/shell/reset-forms";
import { ButtonLink } from "@/components/ui/button";
import { msg } from "@/domain/message";
import { webRuntime } from "@/server/runtime";

export const generateMetadata = titled("titles.resetPassword");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const say = await sayToVisitor();
  const { token } = await searchParams;
  if (token) {
    return (
      <Doorway title={say(msg("signIn.choosePassword"))}>
        <ResetPasswordForm token={String(token)} />
      </Doorway>
    );
  }
  const mails = webRuntime().mail !== null;
  const byHand = say(msg("signIn.resetWithoutMail"));
  return (
    <Doorway title={say(msg("signIn.resetTitle"))} description={!mails && byHand}>
      {mails && <RequestResetForm />}
      <ButtonLink href="/sign-in">{say(msg("signIn.back"))}</ButtonLink>
    </Doorway>
  );
}
