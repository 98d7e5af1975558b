import { handleBookingsImport } from "@/server/routers/reservations";
import { webRuntime } from "@/server/runtime";

export async function POST(request: Request, { params }: { params: Promise<{ property: string }> }) {
  return handleBookingsImport(webRuntime(), request, (await params).property);
}
