import { serveChannel } from "@/server/inbound/serve-channel";
import { respond } from "@/server/routers/respond";
import { webRuntime } from "@/server/runtime";

async function handle(
  request: Request,
  { params }: { params: Promise<{ connection: string; path?: string[] }> },
) {
  const runtime = webRuntime();
  const { connection, path } = await params;
  return respond(runtime, () => serveChannel(runtime, connection, request, path));
}

export { handle as GET, handle as POST, handle as PUT };
