import { z } from "zod";
import { PAGE_WARNINGS } from "@/domain/direct/page";
import { EXTRA_BASES } from "@/domain/reservations/revision";
import { addressOf } from "@/server/access/address";
import { inProperty } from "@/server/access/authorize";
import { deleteLogo, readLogoFile, setLogo } from "@/server/direct/logo";
import {
  getPageSettings,
  setExtras,
  setExtrasInput,
  updatePageInput,
  updatePageSettings,
} from "@/server/direct/page-settings";
import { getSearchReport, searchReportInput } from "@/server/direct/search-report";
import type { Runtime } from "@/server/runtime";
import { base64File, lastingPicture, queryOf, readUpload } from "./file-transfer";
import { count, done, doneOutput, maybeText, text } from "./outputs";
import { respond, respondToUser } from "./respond";
import { procedure, restInProperty, router } from "./trpc";

const texts = z.record(text, text);

export const logoOutput = z.object({ path: text, width: count, height: count });

const settingsOutput = z.object({
  url: text,
  colour: maybeText,
  logo: logoOutput.nullable(),
  terms: texts,
  privacy: texts,
  extras: z.array(
    z.object({ id: text, names: texts, amount: text, basis: z.enum(EXTRA_BASES), most: count }),
  ),
  version: text,
  extrasVersion: text,
});

const reportOutput = z.object({
  searches: count,
  empty: count,
  bookings: count,
  cancelled: count,
  emptySearches: z.array(
    z.object({
      checkIn: text,
      nights: count,
      adults: count,
      children: count,
      searches: count,
      lastAskedOn: text,
    }),
  ),
});

export const bookingPageRouter = router({
  get: restInProperty("GET", "/booking-page")
    .input(inProperty)
    .output(settingsOutput.extend({ connection: maybeText, warnings: z.array(z.enum(PAGE_WARNINGS)) }))
    .query(({ ctx, input }) => getPageSettings(ctx.caller, input)),
  update: restInProperty("PATCH", "/booking-page")
    .input(updatePageInput)
    .output(settingsOutput)
    .mutation(({ ctx, input }) => updatePageSettings(ctx.caller, input)),
  setExtras: restInProperty("PUT", "/booking-page/extras")
    .input(setExtrasInput)
    .output(settingsOutput)
    .mutation(({ ctx, input }) => setExtras(ctx.caller, input)),
  setLogo: procedure
    .input(inProperty.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) => setLogo(ctx.caller, input, file)),
  deleteLogo: restInProperty("DELETE", "/booking-page/logo")
    .input(inProperty)
    .output(doneOutput)
    .mutation(({ ctx, input }) => deleteLogo(ctx.caller, input).then(done)),
  report: restInProperty("GET", "/reports/booking-page")
    .input(searchReportInput)
    .output(reportOutput)
    .query(({ ctx, input }) => getSearchReport(ctx.caller, input)),
});

export function handleLogoUpload(runtime: Runtime, request: Request, property: string): Promise<Response> {
  return respondToUser(runtime, request, async (caller, request) => {
    const input = inProperty.parse({ ...queryOf(request), property });
    return Response.json(await setLogo(caller, input, await readUpload(request)));
  });
}

/** Open to all, since guests fetch it. */
export function handleLogo(runtime: Runtime, request: Request, id: string): Promise<Response> {
  return respond(runtime, async () => {
    runtime.pace(addressOf(request.headers));
    return lastingPicture(await readLogoFile(runtime, id), "image/png");
  });
}
