import { z } from "zod";
import { MAX_STAYS } from "@/domain/reservations/revision";
import { inProperty } from "@/server/access/authorize";
import { exportReservationsInput } from "@/server/reservations/files/export-reservations";
import { bookingsFileInput, importReservationsInput } from "@/server/reservations/files/import-reservations";
import { inReservation, inReservationAsRead } from "@/server/reservations/find-reservation";
import { getMessage, inMessage, replayMessage } from "@/server/reservations/ingest/messages";
import {
  changeReservation,
  changeReservationInput,
  createReservation,
  createReservationInput,
  previewBooking,
  previewBookingInput,
} from "@/server/reservations/manual/book-by-hand";
import { cancelOnChannel, cancelOnChannelInput } from "@/server/reservations/manual/cancel-on-channel";
import { inStay, listMoves, moveStay, moveStayInput } from "@/server/reservations/manual/move-stay";
import { addNote, addNoteInput, deleteNote, inNote } from "@/server/reservations/manual/notes";
import {
  cancelReservation,
  markNoShow,
  previewReinstating,
  reinstateInput,
  reinstateReservation,
} from "@/server/reservations/manual/set-status";
import { eraseGuest, eraseGuestInput } from "@/server/reservations/privacy/erase-guest";
import { getRetention, setRetention, setRetentionInput } from "@/server/reservations/privacy/retention";
import { quoteChannels, quoteChannelsInput } from "@/server/reservations/quotes/quote-channels";
import { quoteStay, quoteStayInput } from "@/server/reservations/quotes/quote-stay";
import { getReservation } from "@/server/reservations/search/get-reservation";
import { listReservations, listReservationsInput } from "@/server/reservations/search/list-reservations";
import type { Runtime } from "@/server/runtime";
import { base64File, download, queryOf, readUploadWith } from "./file-transfer";
import { inThread } from "./file-use-cases";
import { count, instant, listOf, maybeText, messageOutput, pageOf, text } from "./outputs";
import {
  bookingPreviewOutput,
  channelQuotesOutput,
  moveOutput,
  quoteOutput,
  reservationDetailOutput,
  reservationOutput,
  retentionOutput,
} from "./reservation-outputs";
import { respondToUser } from "./respond";
import { procedure, restInProperty, router } from "./trpc";

export const reservationsRouter = router({
  list: restInProperty("GET", "/reservations")
    .input(listReservationsInput)
    .output(pageOf(reservationOutput))
    .query(({ ctx, input }) => listReservations(ctx.caller, input)),
  get: restInProperty("GET", "/reservations/{id}")
    .input(inReservation)
    .output(reservationDetailOutput)
    .query(({ ctx, input }) => getReservation(ctx.caller, input)),
  message: restInProperty("GET", "/messages/{id}")
    .input(inMessage)
    .output(
      z.object({
        id: count,
        connection: text,
        body: text,
        state: z.enum(["received", "applied", "unreadable"]),
        fault: maybeText,
        faultMessage: messageOutput.nullable(),
        receivedAt: instant,
      }),
    )
    .query(({ ctx, input }) => getMessage(ctx.caller, input)),
  replay: restInProperty("POST", "/messages/{id}/replay")
    .input(inMessage)
    .output(
      z.object({
        reservations: z.array(z.object({ id: text, externalId: text })),
        fault: maybeText,
        faultMessage: messageOutput.nullable(),
      }),
    )
    .mutation(({ ctx, input }) => replayMessage(ctx.caller, input)),

  quote: restInProperty("POST", "/quotes")
    .input(quoteStayInput)
    .output(quoteOutput)
    .query(({ ctx, input }) => quoteStay(ctx.caller, input)),
  quoteChannels: restInProperty("POST", "/quotes/channels")
    .input(quoteChannelsInput)
    .output(channelQuotesOutput)
    .query(({ ctx, input }) => quoteChannels(ctx.caller, input)),
  // A mutation only because its input is too large for a URL.
  preview: restInProperty("POST", "/reservations/preview")
    .input(previewBookingInput)
    .output(bookingPreviewOutput)
    .mutation(({ ctx, input }) => previewBooking(ctx.caller, input)),
  create: restInProperty("POST", "/reservations")
    .input(createReservationInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => createReservation(ctx.caller, input)),
  change: restInProperty("PATCH", "/reservations/{id}")
    .input(changeReservationInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => changeReservation(ctx.caller, input)),
  cancel: restInProperty("POST", "/reservations/{id}/cancel")
    .input(inReservationAsRead)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => cancelReservation(ctx.caller, input)),
  cancelOnChannel: restInProperty("POST", "/reservations/{id}/cancel-on-channel")
    .input(cancelOnChannelInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => cancelOnChannel(ctx.caller, input)),
  noShow: restInProperty("POST", "/reservations/{id}/no-show")
    .input(inReservationAsRead)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => markNoShow(ctx.caller, input)),
  reinstate: restInProperty("POST", "/reservations/{id}/reinstate")
    .input(reinstateInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => reinstateReservation(ctx.caller, input)),
  previewReinstating: procedure
    .input(inReservation)
    .query(({ ctx, input }) => previewReinstating(ctx.caller, input)),
  moves: procedure.input(inStay).query(({ ctx, input }) => listMoves(ctx.caller, input)),
  possibleMoves: restInProperty("GET", "/reservations/{id}/moves")
    .input(inReservation.extend({ stay: z.int().min(0).max(MAX_STAYS).default(0) }))
    .output(listOf(moveOutput))
    .query(async ({ ctx, input }) => ({ items: await listMoves(ctx.caller, input) })),
  move: restInProperty("POST", "/reservations/{id}/move")
    .input(moveStayInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => moveStay(ctx.caller, input)),
  addNote: restInProperty("POST", "/reservations/{id}/notes")
    .input(addNoteInput)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => addNote(ctx.caller, input)),
  deleteNote: restInProperty("DELETE", "/reservations/{id}/notes/{note}")
    .input(inNote)
    .output(reservationDetailOutput)
    .mutation(({ ctx, input }) => deleteNote(ctx.caller, input)),

  erase: restInProperty("POST", "/reservations/{id}/erase")
    .input(eraseGuestInput)
    .output(z.object({ erased: count }))
    .mutation(({ ctx, input }) => eraseGuest(ctx.caller, input)),
  retention: restInProperty("GET", "/guest-retention")
    .input(inProperty)
    .output(retentionOutput)
    .query(({ ctx, input }) => getRetention(ctx.caller, input)),
  setRetention: restInProperty("PUT", "/guest-retention")
    .input(setRetentionInput)
    .output(retentionOutput.extend({ due: count }))
    .mutation(({ ctx, input }) => setRetention(ctx.caller, input)),

  // A mutation only because its input is too large for a URL.
  previewImport: procedure
    .input(bookingsFileInput.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) =>
      inThread.previewReservationsImport(ctx.caller, input, file),
    ),
  import: procedure
    .input(importReservationsInput.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) => inThread.importReservations(ctx.caller, input, file)),
});

export function handleBookingsImport(runtime: Runtime, request: Request, property: string) {
  return respondToUser(runtime, request, async (caller, request) => {
    const { file, fields } = await readUploadWith(request, ["mapping"]);
    const input = importReservationsInput.parse({ ...queryOf(request), ...fields, property });
    return Response.json(await inThread.importReservations(caller, input, file));
  });
}

export function handleBookingsExport(runtime: Runtime, request: Request, property: string) {
  return respondToUser(runtime, request, async (caller) =>
    download(
      await inThread.exportReservations(
        caller,
        exportReservationsInput.parse({ ...queryOf(request), property }),
      ),
    ),
  );
}
