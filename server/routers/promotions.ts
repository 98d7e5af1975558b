import { z } from "zod";
import { PROMOTION_EFFECTS } from "@/domain/selling/promotion";
import { inProperty } from "@/server/access/authorize";
import {
  createPromotion,
  deletePromotion,
  inPromotion,
  listPromotions,
  promotionInput,
  updatePromotion,
  updatePromotionInput,
} from "@/server/promotions/promotions";
import { count, done, doneOutput, listOf, maybeText, text } from "./outputs";
import { restInProperty, router } from "./trpc";

const promotionOutput = z.object({
  id: count,
  name: text,
  effect: z.enum(PROMOTION_EFFECTS),
  percent: z.number(),
  minAdvanceDays: count.nullable(),
  maxAdvanceDays: count.nullable(),
  minNights: count.nullable(),
  firstArrival: maybeText,
  lastArrival: maybeText,
  mobileOnly: z.boolean(),
  countries: z.array(text),
  code: maybeText,
  ratePlans: z.array(text),
  connections: z.array(text),
  version: text,
});

export const promotionsRouter = router({
  list: restInProperty("GET", "/promotions")
    .input(inProperty)
    .output(listOf(promotionOutput))
    .query(({ ctx, input }) => listPromotions(ctx.caller, input)),
  create: restInProperty("POST", "/promotions")
    .input(promotionInput)
    .output(z.object({ id: count }))
    .mutation(({ ctx, input }) => createPromotion(ctx.caller, input)),
  update: restInProperty("PUT", "/promotions/{id}")
    .input(updatePromotionInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => updatePromotion(ctx.caller, input).then(done)),
  delete: restInProperty("DELETE", "/promotions/{id}")
    .input(inPromotion)
    .output(doneOutput)
    .mutation(({ ctx, input }) => deletePromotion(ctx.caller, input).then(done)),
});
