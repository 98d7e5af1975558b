import { handleLogoUpload } from "@/server/routers/booking-page";
import { webRuntime } from "@/server/runtime";

export async function POST(request: Request, { params }: { params: Promise<{ property: string }> }) {
  return handleLogoUpload(webRuntime(), request, (await params).property);
}
