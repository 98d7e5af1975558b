import { handleImport } from "@/server/routers/calendar-files";
import { webRuntime } from "@/server/runtime";

export async function POST(request: Request, { params }: { params: Promise<{ property: string }> }) {
  return handleImport(webRuntime(), request, (await params).property);
}
