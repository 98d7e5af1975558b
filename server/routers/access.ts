import { z } from "zod";
import { idInput, nameInput } from "@/domain/input";
import { createApiKey, listApiKeys, revokeApiKey } from "@/server/access/api-keys";
import { inProperty } from "@/server/access/authorize";
import { createFirstAdmin, createFirstAdminInput } from "@/server/access/create-first-admin";
import { describeCaller } from "@/server/access/describe-caller";
import { followProperty } from "@/server/access/follow-property";
import { listMembers, setMember, setMemberInput } from "@/server/access/members";
import { presentError, procedure, publicProcedure, router } from "./trpc";

export const accessRouter = router({
  createFirstAdmin: publicProcedure
    .input(createFirstAdminInput)
    .mutation(({ ctx, input }) => createFirstAdmin(ctx.runtime, input)),
  me: procedure.query(({ ctx }) => describeCaller(ctx.caller)),
  follow: procedure.input(inProperty).subscription(async function* ({ ctx, input, signal }) {
    try {
      yield* followProperty(ctx.caller, input, signal);
    } catch (error) {
      // Middleware does not see a stream's errors, and a page would retry a bare one for ever.
      if (!signal?.aborted) throw presentError(ctx.runtime, error);
    }
  }),
  members: procedure.input(inProperty).query(({ ctx, input }) => listMembers(ctx.caller, input)),
  setMember: procedure.input(setMemberInput).mutation(({ ctx, input }) => setMember(ctx.caller, input)),
  apiKeys: procedure.query(({ ctx }) => listApiKeys(ctx.caller)),
  createApiKey: procedure
    .input(z.strictObject({ name: nameInput }))
    .mutation(({ ctx, input }) => createApiKey(ctx.caller, input)),
  revokeApiKey: procedure
    .input(z.strictObject({ id: idInput("API key") }))
    .mutation(({ ctx, input }) => revokeApiKey(ctx.caller, input)),
});
