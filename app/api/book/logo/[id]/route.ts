import { handleLogo } from "@/server/routers/booking-page";
import { webRuntime } from "@/server/runtime";

export async function GET(request: Request, { params }: { params: Promise<{ id: string }> }) {
  return handleLogo(webRuntime(), request, (await params).id);
}
