import { handleCalendarEntry } from "@/server/routers/guest-handlers";
import { webRuntime } from "@/server/runtime";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ property: string; link: string }> },
) {
  const { property, link } = await params;
  return handleCalendarEntry(webRuntime(), request, property, link);
}
