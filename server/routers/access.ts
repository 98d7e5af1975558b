import { z } from "zod";
import { idInput, nameInput } from "@/domain/input";
import { ROLES } from "@/domain/roles";
import { createApiKey, listApiKeys, revokeApiKey } from "@/server/access/api-keys";
import { inProperty } from "@/server/access/authorize";
import { createFirstAdmin, createFirstAdminInput } from "@/server/access/create-first-admin";
import { describeCaller } from "@/server/access/describe-caller";
import { followInput, followProperty } from "@/server/access/follow-property";
import { followUpload, followUploadInput } from "@/server/access/follow-upload";
import {
  acceptInvitation,
  acceptInvitationInput,
  inInvitation,
  invite,
  inviteInput,
  listInvitations,
  withdrawInvitation,
} from "@/server/access/invitations";
import { listAudit, listAuditInput } from "@/server/access/list-audit";
import { listMembers, setMember, setMemberInput } from "@/server/access/members";
import type { Runtime } from "@/server/runtime";
import { count, done, doneOutput, instant, listOf, messageOutput, pageOf, text } from "./outputs";
import { presentError, procedure, publicProcedure, restInProperty, router } from "./trpc";

const role = z.enum(ROLES);
const auditOutput = z.object({
  id: count,
  actor: text,
  deed: text,
  deedMessage: messageOutput,
  details: z.record(text, z.unknown()),
  createdAt: instant,
});

async function* asStream<T>(runtime: Runtime, signal: AbortSignal | undefined, events: AsyncGenerator<T>) {
  try {
    yield* events;
  } catch (error) {
    // Middleware does not see a stream's errors, and a page would retry a bare one for ever.
    if (!signal?.aborted) throw presentError(runtime, error);
  }
}

export const accessRouter = router({
  createFirstAdmin: publicProcedure
    .input(createFirstAdminInput)
    .mutation(({ ctx, input }) => createFirstAdmin(ctx.runtime, input)),
  me: procedure.query(({ ctx }) => describeCaller(ctx.caller)),
  follow: procedure
    .input(followInput)
    .subscription(({ ctx, input, signal }) =>
      asStream(ctx.runtime, signal, followProperty(ctx.caller, input, signal)),
    ),
  followUpload: procedure
    .input(followUploadInput)
    .subscription(({ ctx, input, signal }) =>
      asStream(ctx.runtime, signal, followUpload(ctx.caller, input, signal)),
    ),
  members: restInProperty("GET", "/people")
    .input(inProperty)
    .output(z.array(z.object({ name: text, email: text, role, twoStep: z.boolean(), version: text })))
    .query(({ ctx, input }) => listMembers(ctx.caller, input)),
  setMember: restInProperty("PUT", "/people")
    .input(setMemberInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setMember(ctx.caller, input).then(done)),
  invitations: restInProperty("GET", "/invitations")
    .input(inProperty)
    .output(listOf(z.object({ id: text, email: text, role, expiresAt: instant })))
    .query(({ ctx, input }) => listInvitations(ctx.caller, input)),
  invite: restInProperty("POST", "/invitations")
    .input(inviteInput)
    .output(z.object({ id: text, link: text, mailed: z.boolean() }))
    .mutation(({ ctx, input }) => invite(ctx.caller, input)),
  withdrawInvitation: restInProperty("DELETE", "/invitations/{id}")
    .input(inInvitation)
    .output(doneOutput)
    .mutation(({ ctx, input }) => withdrawInvitation(ctx.caller, input).then(done)),
  acceptInvitation: publicProcedure
    .input(acceptInvitationInput)
    .mutation(({ ctx, input }) => acceptInvitation(ctx.runtime, ctx.user, input)),
  audit: restInProperty("GET", "/audit")
    .input(listAuditInput)
    .output(pageOf(auditOutput))
    .query(({ ctx, input }) => listAudit(ctx.caller, input)),
  apiKeys: procedure.query(({ ctx }) => listApiKeys(ctx.caller)),
  createApiKey: procedure
    .input(z.strictObject({ name: nameInput }))
    .mutation(({ ctx, input }) => createApiKey(ctx.caller, input)),
  revokeApiKey: procedure
    .input(z.strictObject({ id: idInput("apiKey") }))
    .mutation(({ ctx, input }) => revokeApiKey(ctx.caller, input)),
});
