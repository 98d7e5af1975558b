import { propertyPath } from "@/components/paths";
import { Doorway } from "@/components/shell/doorway";
import { InvitationForm } from "@/components/shell/invitation-form";
import { ButtonLink } from "@/components/ui/button";
import { ROLE_LABELS } from "@/domain/roles";
import { readInvitation } from "@/server/access/invitations";
import { webRuntime } from "@/server/runtime";
import { visitor } from "../visitor";

export const metadata = { title: "Invitation" };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const token = String((await searchParams).token ?? "").trim();
  const runtime = webRuntime();
  const found = await readInvitation(runtime, token);
  if (!found) {
    return (
      <Doorway
        title="This invitation is no longer open"
        description="It has been used or withdrawn, or is over a week old."
      >
        <ButtonLink href="/">Go to Roomwire</ButtonLink>
      </Doorway>
    );
  }
  const {
    invitation: { email, role },
    property,
    hasAccount,
  } = found;
  const signedIn = (await visitor())?.user.email.toLowerCase() === email;
  return (
    <Doorway title={`Join ${property.name}`} description={`You are invited as ${ROLE_LABELS[role]}.`}>
      <InvitationForm
        token={token}
        email={email}
        home={propertyPath(property.code, "")}
        who={signedIn ? "signed-in" : hasAccount ? "signed-out" : "new"}
        singleSignOn={runtime.oidc !== null}
      />
    </Doorway>
  );
}
