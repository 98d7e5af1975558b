import { Doorway } from "@/components/shell/doorway";
import { RequestResetForm, ResetPasswordForm } from "@/components/shell/reset-forms";
import { ButtonLink } from "@/components/ui/button";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: "Reset your password" };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const { token } = await searchParams;
  if (token) {
    return (
      <Doorway title="Choose a new password">
        <ResetPasswordForm token={String(token)} />
      </Doorway>
    );
  }
  const mails = webRuntime().mail !== null;
  const byHand =
    "This installation sends no e-mail. Whoever runs it can make you a link with “roomwire reset-password” and your e-mail address.";
  return (
    <Doorway title="Reset your password" description={!mails && byHand}>
      {mails && <RequestResetForm />}
      <ButtonLink href="/sign-in">Back to sign-in</ButtonLink>
    </Doorway>
  );
}
