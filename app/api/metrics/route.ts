import { serveMetrics } from "@/server/metrics/serve-metrics";
import { respond } from "@/server/routers/respond";
import { webRuntime } from "@/server/runtime";

export function GET(request: Request) {
  const runtime = webRuntime();
  return respond(runtime, () => serveMetrics(runtime, request));
}
