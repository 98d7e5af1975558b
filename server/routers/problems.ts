import { inProperty } from "@/server/access/authorize";
import { listProblems } from "@/server/problems/list-problems";
import { procedure, router } from "./trpc";

export const problemsRouter = router({
  list: procedure.input(inProperty).query(({ ctx, input }) => listProblems(ctx.caller, input)),
});
