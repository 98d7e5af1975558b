import { handleTrpc } from "@/server/routers/handlers";
import { webRuntime } from "@/server/runtime";

const handle = (request: Request) => handleTrpc(webRuntime(), request);

export { handle as GET, handle as POST };
