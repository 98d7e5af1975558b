import { sayToVisitor, titled } from "@/app/words";
import { propertyPath } from "@/components/paths";
import { Doorway } from "@/components/shell/doorway";
import { InvitationForm } from "@/components/shell/invitation-form";
import { ButtonLink } from "@/components/ui/button";
import { msg } from "@/domain/message";
import { roleLabel } from "@/domain/roles";
import { readInvitation } from "@/server/access/invitations";
import { webRuntime } from "@/server/runtime";
import { visitor } from "../visitor";

export const generateMetadata = titled("titles.invitation");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const say = await sayToVisitor();
  const token = String((await searchParams).token ?? "").trim();
  const runtime = webRuntime();
  const found = await readInvitation(runtime, token);
  if (!found) {
    return (
      <Doorway
        title={say(msg("signIn.invitationClosed"))}
        description={say(msg("signIn.invitationClosedHelp"))}
      >
        <ButtonLink href="/">{say(msg("signIn.goHome"))}</ButtonLink>
      </Doorway>
    );
  }
  const { email, offers, first, hasAccount } = found;
  const { property, invitation } = first;
  const isOne = offers.length === 1;
  const signedIn = (await visitor())?.user.email.toLowerCase() === email;
  return (
    <Doorway
      title={say(
        isOne
          ? msg("signIn.join", { property: property.name })
          : msg("signIn.joinSeveral", { count: offers.length }),
      )}
      description={isOne && say(msg("signIn.invitedAs", { role: roleLabel(invitation.role) }))}
    >
      {!isOne && (
        <ul className="divide-y rounded-lg border">
          {offers.map(({ property: { id, name }, invitation: { role } }) => (
            <li key={id} className="flex justify-between gap-3 px-3 py-2">
              <span className="wrap-anywhere font-medium">{name}</span>
              <span className="shrink-0 text-muted">{say(roleLabel(role))}</span>
            </li>
          ))}
        </ul>
      )}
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
