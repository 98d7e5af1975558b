import { z } from "zod";
import { inProperty } from "@/server/access/authorize";
import {
  createApp,
  createAppInput,
  inApp,
  listApps,
  renewAppSecret,
  setApp,
  setAppInput,
} from "@/server/apps/apps";
import { done, doneOutput, instant, listOf, text } from "./outputs";
import { restInProperty, router } from "./trpc";

const secretOutput = z.object({ id: text, signIn: z.enum(["key", "client-secret"]), secret: text });
const appOutput = z.object({
  id: text,
  name: text,
  signIn: text,
  issuedAt: instant,
  permissions: z.array(text).nullable(),
  version: text,
});

export const appsRouter = router({
  list: restInProperty("GET", "/apps")
    .input(inProperty)
    .output(listOf(appOutput))
    .query(({ ctx, input }) => listApps(ctx.caller, input)),
  create: restInProperty("POST", "/apps")
    .input(createAppInput)
    .output(secretOutput)
    .mutation(({ ctx, input }) => createApp(ctx.caller, input)),
  set: restInProperty("PUT", "/apps/{id}")
    .input(setAppInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setApp(ctx.caller, input).then(done)),
  renewSecret: restInProperty("POST", "/apps/{id}/secret")
    .input(inApp)
    .output(secretOutput)
    .mutation(({ ctx, input }) => renewAppSecret(ctx.caller, input)),
});
