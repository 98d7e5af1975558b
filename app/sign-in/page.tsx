import { redirect } from "next/navigation";
import { localPath } from "@/components/paths";
import { Doorway } from "@/components/shell/doorway";
import { SignInForm } from "@/components/shell/sign-in-form";
import { needsSetup } from "@/server/access/issue-setup-token";
import { webRuntime } from "@/server/runtime";
import { visitor } from "../visitor";

export const metadata = { title: "Sign in" };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ next?: string | string[]; error?: string | string[] }>;
}) {
  const asked = await searchParams;
  const next = localPath(String(asked.next ?? "/"));
  if (await visitor()) redirect(next);
  if (await needsSetup(webRuntime())) redirect("/setup");
  const hint = webRuntime().sandboxUrl && "The demo printed a sign-in for each role when it started.";
  return (
    <Doorway title="Sign in" description={hint}>
      <SignInForm next={next} singleSignOn={webRuntime().oidc !== null} error={asked.error?.toString()} />
    </Doorway>
  );
}
