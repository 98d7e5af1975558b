import { handleStripeWebhook } from "@/server/routers/guest-handlers";
import { webRuntime } from "@/server/runtime";

export async function POST(request: Request, { params }: { params: Promise<{ connection: string }> }) {
  return handleStripeWebhook(webRuntime(), request, (await params).connection);
}
