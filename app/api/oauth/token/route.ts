import { issueToken } from "@/server/apps/issue-token";
import { respond } from "@/server/routers/respond";
import { webRuntime } from "@/server/runtime";

export function POST(request: Request) {
  const runtime = webRuntime();
  return respond(runtime, () => issueToken(runtime, request));
}
