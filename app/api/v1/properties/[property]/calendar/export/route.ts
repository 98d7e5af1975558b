import { handleExport } from "@/server/routers/calendar-files";
import { webRuntime } from "@/server/runtime";

export async function GET(request: Request, { params }: { params: Promise<{ property: string }> }) {
  return handleExport(webRuntime(), request, (await params).property);
}
