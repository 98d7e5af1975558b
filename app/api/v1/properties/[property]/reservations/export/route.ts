import { handleBookingsExport } from "@/server/routers/reservations";
import { webRuntime } from "@/server/runtime";

export async function GET(request: Request, { params }: { params: Promise<{ property: string }> }) {
  return handleBookingsExport(webRuntime(), request, (await params).property);
}
