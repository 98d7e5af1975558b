import { inProperty } from "@/server/access/authorize";
import { getOutlook, outlookInput } from "@/server/reports/get-outlook";
import { getOverview } from "@/server/reports/get-overview";
import { getPickup } from "@/server/reports/get-pickup";
import { procedure, router } from "./trpc";

export const reportsRouter = router({
  outlook: procedure.input(outlookInput).query(({ ctx, input }) => getOutlook(ctx.caller, input)),
  pickup: procedure.input(inProperty).query(({ ctx, input }) => getPickup(ctx.caller, input)),
  overview: procedure.query(({ ctx }) => getOverview(ctx.caller)),
});
