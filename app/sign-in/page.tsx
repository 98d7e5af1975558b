import { redirect } from "next/navigation";
import { sayToVisitor, titled } from "@/app/words";
import { localPath } from "@/components/paths";
import { Doorway } from "@/components/shell/doorway";
import { SignInForm } from "@/components/shell/sign-in-form";
import { msg } from "@/domain/message";
import { needsSetup } from "@/server/access/issue-setup-token";
import { webRuntime } from "@/server/runtime";
import { visitor } from "../visitor";

export const generateMetadata = titled("titles.signIn");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ next?: string | string[]; error?: string | string[] }>;
}) {
  const say = await sayToVisitor();
  const asked = await searchParams;
  const next = localPath(String(asked.next ?? "/"));
  if (await visitor()) redirect(next);
  if (await needsSetup(webRuntime())) redirect("/setup");
  const hint = webRuntime().sandboxUrl && say(msg("signIn.demoHint"));
  return (
    <Doorway title={say(msg("signIn.title"))} description={hint}>
      <SignInForm next={next} singleSignOn={webRuntime().oidc !== null} error={asked.error?.toString()} />
    </Doorway>
  );
}
