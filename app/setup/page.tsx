import { redirect } from "next/navigation";
import { sayToVisitor, titled } from "@/app/words";
import { Doorway } from "@/components/shell/doorway";
import { SetupForm } from "@/components/shell/setup-form";
import { msg } from "@/domain/message";
import { needsSetup } from "@/server/access/issue-setup-token";
import { webRuntime } from "@/server/runtime";

export const generateMetadata = titled("titles.setup");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const say = await sayToVisitor();
  const { token } = await searchParams;
  if (!(await needsSetup(webRuntime()))) redirect("/");
  if (!token) {
    return <Doorway title={say(msg("signIn.noAdmin"))} description={say(msg("signIn.noAdminHelp"))} />;
  }
  return (
    <Doorway title={say(msg("signIn.firstAdmin"))} description={say(msg("signIn.firstAdminHelp"))}>
      <SetupForm token={String(token)} />
    </Doorway>
  );
}
