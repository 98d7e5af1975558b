import { handleGuestTrpc } from "@/server/routers/guest-handlers";
import { webRuntime } from "@/server/runtime";

const handle = (request: Request) => handleGuestTrpc(webRuntime(), request);

export { handle as GET, handle as POST };
