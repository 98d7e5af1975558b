import { handleLanding } from "@/server/routers/guest-handlers";
import { webRuntime } from "@/server/runtime";

export async function GET(request: Request, { params }: { params: Promise<{ channel: string }> }) {
  return handleLanding(webRuntime(), request, (await params).channel);
}
