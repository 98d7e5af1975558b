import { redirect } from "next/navigation";
import { Doorway } from "@/components/shell/doorway";
import { SetupForm } from "@/components/shell/setup-form";
import { needsSetup } from "@/server/access/issue-setup-token";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: "Set up" };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const { token } = await searchParams;
  if (!(await needsSetup(webRuntime()))) redirect("/");
  if (!token) {
    return (
      <Doorway
        title="Roomwire has no admin yet"
        description="Open the set-up link that Roomwire printed in its console when it started."
      />
    );
  }
  return (
    <Doorway
      title="Create the first admin"
      description="This account adds properties, channels and other people."
    >
      <SetupForm token={String(token)} />
    </Doorway>
  );
}
