import { z } from "zod";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { addRoomRates, addRoomRatesInput } from "@/server/connections/add-room-rates";
import { type InConnection, inConnection } from "@/server/connections/change-connection";
import { beginConsent, finishConsent, finishConsentInput } from "@/server/connections/consent";
import {
  activateConnection,
  activateInput,
  closeConnection,
  deleteConnection,
  disconnect,
  disconnectInput,
  fullSync,
  pauseConnection,
  reopenConnection,
  retryRefused,
  verifyConnection,
} from "@/server/connections/control-connection";
import { createConnection, createConnectionInput } from "@/server/connections/create-connection";
import { createHotel, createHotelInput, listChannelHotels } from "@/server/connections/create-hotel";
import { getExchange, inExchange, listExchanges, listExchangesInput } from "@/server/connections/exchanges";
import { getConnection, listConnections } from "@/server/connections/get-connection";
import { getConnectionHealth } from "@/server/connections/health";
import { resetInbound } from "@/server/connections/inbound";
import { checkConnection, listChannelRoomRates, listChannels } from "@/server/connections/list-channels";
import { decideLoss, decideLossInput, listLosses } from "@/server/connections/losses";
import { openSitesPage } from "@/server/connections/open-sites-page";
import { writeConnectionReport } from "@/server/connections/report/write-report";
import { reviewActivation } from "@/server/connections/review-activation";
import { setMappings, setMappingsInput } from "@/server/connections/set-mappings";
import { updateConnection, updateConnectionInput } from "@/server/connections/update-connection";
import {
  channelOutput,
  channelRateOutput,
  exchangeOutput,
  healthOutput,
  loggedOutput,
  reviewOutput,
} from "./channel-outputs";
import {
  connectionOutput,
  done,
  doneOutput,
  inboundOutput,
  listOf,
  lossesOutput,
  maybeText,
  messageOutput,
  pageOf,
} from "./outputs";
import { procedure, rest, restInProperty, router } from "./trpc";

function command(
  method: "POST" | "DELETE",
  path: string,
  run: (caller: Caller, input: InConnection) => Promise<void>,
) {
  return restInProperty(method, `/connections/{id}${path}`)
    .input(inConnection)
    .output(doneOutput)
    .mutation(({ ctx, input }) => run(ctx.caller, input).then(done));
}

export const connectionsRouter = router({
  channels: rest("GET", "/channels")
    .input(z.void())
    .output(z.array(channelOutput))
    .query(({ ctx }) => listChannels(ctx.caller)),
  health: restInProperty("GET", "/health")
    .input(inProperty)
    .output(z.array(healthOutput))
    .query(({ ctx, input }) => getConnectionHealth(ctx.caller, input)),
  list: restInProperty("GET", "/connections")
    .input(inProperty)
    .output(listOf(connectionOutput))
    .query(({ ctx, input }) => listConnections(ctx.caller, input)),
  get: restInProperty("GET", "/connections/{id}")
    .input(inConnection)
    .output(connectionOutput)
    .query(({ ctx, input }) => getConnection(ctx.caller, input)),
  channelRoomRates: restInProperty("GET", "/connections/{id}/channel-rates")
    .input(inConnection)
    .output(listOf(channelRateOutput))
    .query(({ ctx, input }) => listChannelRoomRates(ctx.caller, input)),
  channelHotels: restInProperty("GET", "/connections/{id}/channel-hotels")
    .input(inConnection)
    .output(
      listOf(z.object({ hotelCode: z.string(), name: z.string(), city: maybeText, currency: maybeText })),
    )
    .query(({ ctx, input }) => listChannelHotels(ctx.caller, input)),
  losses: restInProperty("GET", "/connections/{id}/losses")
    .input(inConnection)
    .output(lossesOutput)
    .query(({ ctx, input }) => listLosses(ctx.caller, input)),
  review: restInProperty("GET", "/connections/{id}/review")
    .input(inConnection)
    .output(reviewOutput)
    .query(({ ctx, input }) => reviewActivation(ctx.caller, input)),

  create: restInProperty("POST", "/connections")
    .input(createConnectionInput)
    .output(z.object({ id: z.string(), inbound: inboundOutput.optional() }))
    .mutation(({ ctx, input }) => createConnection(ctx.caller, input)),
  update: restInProperty("PATCH", "/connections/{id}")
    .input(updateConnectionInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => updateConnection(ctx.caller, input).then(done)),
  setMappings: restInProperty("PUT", "/connections/{id}/mappings")
    .input(setMappingsInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setMappings(ctx.caller, input).then(done)),
  createHotel: restInProperty("POST", "/connections/{id}/hotel")
    .input(createHotelInput)
    .output(
      z.object({
        hotelCode: z.string(),
        mapped: z.int(),
        instructions: z.string().nullable(),
        instructionMessages: z.array(messageOutput),
      }),
    )
    .mutation(({ ctx, input }) => createHotel(ctx.caller, input)),
  addRoomRates: restInProperty("POST", "/connections/{id}/channel-rates")
    .input(addRoomRatesInput)
    .output(z.object({ mapped: z.int() }))
    .mutation(({ ctx, input }) => addRoomRates(ctx.caller, input)),
  // No REST route, since an answer to a request with an Idempotency-Key would be stored.
  openSites: procedure.input(inConnection).mutation(({ ctx, input }) => openSitesPage(ctx.caller, input)),
  // No REST routes either, since only a person in a browser can consent.
  beginConsent: procedure.input(inConnection).mutation(({ ctx, input }) => beginConsent(ctx.caller, input)),
  finishConsent: procedure
    .input(finishConsentInput)
    .mutation(({ ctx, input }) => finishConsent(ctx.caller, input).then(done)),
  resetInbound: restInProperty("POST", "/connections/{id}/inbound")
    .input(inConnection)
    .output(inboundOutput)
    .mutation(({ ctx, input }) => resetInbound(ctx.caller, input)),
  decideLoss: restInProperty("PUT", "/connections/{id}/losses")
    .input(decideLossInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => decideLoss(ctx.caller, input).then(done)),
  activate: restInProperty("POST", "/connections/{id}/activate")
    .input(activateInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => activateConnection(ctx.caller, input).then(done)),
  pause: command("POST", "/pause", pauseConnection),
  fullSync: restInProperty("POST", "/connections/{id}/full-sync")
    .input(inConnection)
    .output(doneOutput.extend({ warnings: z.array(z.string()), warningMessages: z.array(messageOutput) }))
    .mutation(async ({ ctx, input }) => ({ ...(await fullSync(ctx.caller, input)), ...done() })),
  check: restInProperty("POST", "/connections/{id}/check")
    .input(inConnection)
    .output(z.object({ checked: z.boolean() }))
    .mutation(({ ctx, input }) => checkConnection(ctx.caller, input)),
  verify: command("POST", "/verify", verifyConnection),
  close: command("POST", "/close", closeConnection),
  reopen: command("POST", "/reopen", reopenConnection),
  disconnect: restInProperty("POST", "/connections/{id}/disconnect")
    .input(disconnectInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => disconnect(ctx.caller, input).then(done)),
  retry: command("POST", "/retry", retryRefused),
  delete: command("DELETE", "", deleteConnection),

  log: restInProperty("GET", "/connections/{id}/log")
    .input(listExchangesInput)
    .output(pageOf(loggedOutput))
    .query(({ ctx, input }) => listExchanges(ctx.caller, input)),
  exchange: restInProperty("GET", "/connections/{id}/log/{exchange}")
    .input(inExchange)
    .output(exchangeOutput)
    .query(({ ctx, input }) => getExchange(ctx.caller, input)),
  report: restInProperty("GET", "/connections/{id}/report")
    .input(inConnection)
    .output(z.object({ fileName: z.string(), text: z.string() }))
    .query(({ ctx, input }) => writeConnectionReport(ctx.caller, input)),
});
