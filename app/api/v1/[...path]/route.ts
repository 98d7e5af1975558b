import { handleRest } from "@/server/routers/handlers";
import { webRuntime } from "@/server/runtime";

const handle = (request: Request) => handleRest(webRuntime(), request);

export { handle as DELETE, handle as GET, handle as PATCH, handle as POST, handle as PUT };
