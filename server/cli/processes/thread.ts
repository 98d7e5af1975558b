// What a thread of the web process or the worker loads: see server/threads/pool.ts.
import { readingTasks } from "@/server/connections/reading/tasks";
import { inThread } from "@/server/routers/file-use-cases";
import { performing } from "@/server/threads/task";

export default performing([
  ...Object.values(readingTasks),
  ...Object.values(inThread).map(({ task }) => task),
]);
