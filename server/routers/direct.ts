import { z } from "zod";
import { describeWarnings, inEnglish } from "@/domain/render-message";
import { inProperty } from "@/server/access/authorize";
import { inConnection } from "@/server/connections/change-connection";
import { describeLanding } from "@/server/direct/landing";
import { listOffers, withdrawOffer, withdrawOfferInput } from "@/server/direct/offers/list-offers";
import { OFFER_STATES } from "@/server/direct/offers/load-offers";
import { sendOffer, sendOfferInput } from "@/server/direct/offers/send-offer";
import { done, doneOutput, listOf, maybeText, messageOutput, text } from "./outputs";
import { restInProperty, router } from "./trpc";

const offerOutput = z.object({
  ...{ id: text, state: z.enum(OFFER_STATES), guestName: text, author: text, holds: z.boolean() },
  ...{ checkIn: text, checkOut: text, currency: text, expiresAt: text },
  options: z.array(z.object({ roomType: text, ratePlan: text, total: text })),
  url: maybeText,
  reservationId: maybeText,
});

const landingOutput = z.object({
  files: z.array(z.object({ label: text, labelMessage: messageOutput, fileName: text, text })),
  warnings: z.array(text),
  warningMessages: z.array(messageOutput),
});

/** The ways to the booking page besides the hotel's own site. */
export const directRouter = router({
  offers: restInProperty("GET", "/offers")
    .input(inProperty)
    .output(listOf(offerOutput))
    .query(({ ctx, input }) => listOffers(ctx.caller, input)),
  sendOffer: restInProperty("POST", "/offers")
    .input(sendOfferInput)
    .output(z.object({ id: text, url: text, mailed: z.boolean() }))
    .mutation(({ ctx, input }) => sendOffer(ctx.caller, input)),
  withdrawOffer: restInProperty("POST", "/offers/{id}/withdraw")
    .input(withdrawOfferInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => withdrawOffer(ctx.caller, input).then(done)),
  landing: restInProperty("GET", "/connections/{id}/landing")
    .input(inConnection)
    .output(landingOutput)
    .query(async ({ ctx, input }) => {
      const { files, warnings } = await describeLanding(ctx.caller, input);
      const labelled = files.map((file) => ({
        ...file,
        label: inEnglish(file.label),
        labelMessage: file.label,
      }));
      return { files: labelled, ...describeWarnings(warnings) };
    }),
});
