import { redirect } from "next/navigation";
import { Doorway } from "@/components/shell/doorway";
import { SetupForm } from "@/components/shell/setup-form";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { needsSetup } from "@/server/access/issue-setup-token";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: inEnglish(msg("titles.setup")) };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const { token } = await searchParams;
  if (!(await needsSetup(webRuntime()))) redirect("/");
  if (!token) {
    return (
      <Doorway title={inEnglish(msg("signIn.noAdmin"))} description={inEnglish(msg("signIn.noAdminHelp"))} />
    );
  }
  return (
    <Doorway
      title={inEnglish(msg("signIn.firstAdmin"))}
      description={inEnglish(msg("signIn.firstAdminHelp"))}
    >
      <SetupForm token={String(token)} />
    </Doorway>
  );
}
