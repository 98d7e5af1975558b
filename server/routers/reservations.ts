import { listReservations, listReservationsInput } from "@/server/reservations/list-reservations";
import { getMessage, inMessage, replayMessage } from "@/server/reservations/messages";
import { pageOf, reservationOutput } from "./outputs";
import { procedure, restInProperty, router } from "./trpc";

export const reservationsRouter = router({
  list: restInProperty("GET", "/reservations")
    .input(listReservationsInput)
    .output(pageOf(reservationOutput))
    .query(({ ctx, input }) => listReservations(ctx.caller, input)),
  message: procedure.input(inMessage).query(({ ctx, input }) => getMessage(ctx.caller, input)),
  replay: procedure.input(inMessage).mutation(({ ctx, input }) => replayMessage(ctx.caller, input)),
});
