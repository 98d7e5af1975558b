import { z } from "zod";
import { type BookingMapping, bookingReading } from "@/domain/import-mapping";
import { inPlace } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { skippedRows } from "@/server/reservations/files/skipped-rows";
import { acceptMoveInput } from "@/server/reservations/move/accept-move";
import { foundName } from "@/server/reservations/move/list-found";
import { proposeMoveInput } from "@/server/reservations/move/propose-move";
import { base64File } from "./file-transfer";
import { inThread } from "./file-use-cases";
import { count, maybeText, messageOutput, roomTypeOutput, text } from "./outputs";
import { procedure, restInProperty, router } from "./trpc";

const outcomeOutput = z.object({
  id: maybeText,
  added: count,
  known: count,
  supplemented: count,
  skipped: z.array(skippedRows),
  warnings: z.array(text),
  warningMessages: z.array(messageOutput),
});

const proposalOutput = z.object({
  version: text,
  found: z.record(z.enum(["roomTypes", "ratePlans", "channels"]), z.array(foundName)),
  roomTypes: z.array(
    roomTypeOutput.omit({ minOccupancy: true, soldBy: true, priceFrom: true, parts: true, retired: true }),
  ),
  ratePlans: z.array(z.object({ code: text, name: text })),
  mapping: z.custom<BookingMapping>().meta({ type: "object" }),
  reading: bookingReading,
  faults: z.array(text),
  outcome: outcomeOutput.nullable(),
});

const proposeInput = proposeMoveInput.extend({ file: base64File });

export const moveRouter = router({
  // These two are mutations only because their input is too large for a URL.
  preview: procedure
    .input(proposeInput)
    .mutation(({ ctx, input: { file, ...input } }) => inThread.proposeMove(ctx.caller, input, file)),
  propose: restInProperty("POST", "/move/proposal")
    .input(proposeInput)
    .output(proposalOutput)
    .mutation(async ({ ctx, input: { file, ...input } }) => {
      const { preview, refusal, ...proposal } = await inThread.proposeMove(ctx.caller, input, file);
      return {
        ...proposal,
        reading: preview.reading,
        faults: (refusal ?? []).map(inPlace).map(inEnglish),
        outcome: "added" in preview ? preview : null,
      };
    }),
  accept: restInProperty("POST", "/move")
    .input(acceptMoveInput.extend({ file: base64File }))
    .output(outcomeOutput)
    .mutation(({ ctx, input: { file, ...input } }) => inThread.acceptMove(ctx.caller, input, file)),
});
