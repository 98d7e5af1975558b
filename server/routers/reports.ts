import { z } from "zod";
import { inProperty } from "@/server/access/authorize";
import { getOccupancy, getOutlook, outlookInput } from "@/server/reports/get-outlook";
import { getOverview } from "@/server/reports/get-overview";
import { getPickup } from "@/server/reports/get-pickup";
import { count, maybeText, text } from "./outputs";
import { procedure, restInProperty, router } from "./trpc";

const figures = {
  inventory: count,
  sold: count,
  occupancy: z.number().nullable(),
  revenue: text,
  adr: maybeText,
  revpar: maybeText,
};

export const reportsRouter = router({
  outlook: procedure.input(outlookInput).query(({ ctx, input }) => getOutlook(ctx.caller, input)),
  occupancy: restInProperty("GET", "/reports/occupancy")
    .input(outlookInput)
    .output(
      z.object({
        currency: text,
        total: z.object(figures),
        nights: z.array(z.object({ night: text, ...figures })),
      }),
    )
    .query(({ ctx, input }) => getOccupancy(ctx.caller, input)),
  pickup: restInProperty("GET", "/reports/pickup")
    .input(inProperty)
    .output(
      z.array(
        z.object({ day: text, bookings: count, booked: count, cancellations: count, cancelled: count }),
      ),
    )
    .query(({ ctx, input }) => getPickup(ctx.caller, input)),
  overview: procedure.query(({ ctx }) => getOverview(ctx.caller)),
});
