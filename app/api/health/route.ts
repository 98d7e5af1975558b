import { webRuntime } from "@/server/runtime";
import { checkHealth } from "@/server/worker/worker-session";

export const dynamic = "force-dynamic";

export async function GET() {
  const health = await checkHealth(webRuntime());
  return Response.json(health, { status: health.database && health.worker ? 200 : 503 });
}
