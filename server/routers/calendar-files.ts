import { exportCalendarInput } from "@/server/calendar/export-calendar";
import { calendarFileInput, importCalendarInput } from "@/server/calendar/import-calendar";
import type { Runtime } from "@/server/runtime";
import { base64File, download, queryOf, readUpload } from "./file-transfer";
import { inThread } from "./file-use-cases";
import { respondToUser } from "./respond";
import { procedure, router } from "./trpc";

export const calendarFilesRouter = router({
  // A mutation only because its input is too large for a URL.
  preview: procedure
    .input(calendarFileInput.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) => inThread.previewImport(ctx.caller, input, file)),
  import: procedure
    .input(importCalendarInput.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) => inThread.importCalendar(ctx.caller, input, file)),
});

// The REST adapter speaks JSON only, so the two routes that carry a file have handlers of their own.

export function handleImport(runtime: Runtime, request: Request, property: string): Promise<Response> {
  return respondToUser(runtime, request, async (caller, request) => {
    const input = importCalendarInput.parse({ ...queryOf(request), property });
    return Response.json(await inThread.importCalendar(caller, input, await readUpload(request)));
  });
}

export function handleExport(runtime: Runtime, request: Request, property: string): Promise<Response> {
  return respondToUser(runtime, request, async (caller) =>
    download(
      await inThread.exportCalendar(caller, exportCalendarInput.parse({ ...queryOf(request), property })),
    ),
  );
}
