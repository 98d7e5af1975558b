import { receivePush } from "@/server/reservations/receive-push";
import { respond } from "@/server/routers/respond";
import { webRuntime } from "@/server/runtime";

export async function POST(request: Request, { params }: { params: Promise<{ connection: string }> }) {
  const runtime = webRuntime();
  const { connection } = await params;
  return respond(runtime, () => receivePush(runtime, connection, request));
}
