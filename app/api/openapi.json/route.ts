import { describeApi } from "@/server/routers/openapi";
import { webRuntime } from "@/server/runtime";

export const dynamic = "force-dynamic";

export function GET() {
  return Response.json(describeApi(webRuntime().url));
}
