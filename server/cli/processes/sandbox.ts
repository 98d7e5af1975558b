import { z } from "zod";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import { runAsChild } from "./child";

await runAsChild(async () => {
  const [port, stateFile] = z.tuple([z.coerce.number(), z.string()]).parse(process.argv.slice(2));
  const sandbox = await startSandbox({ port, stateFile });
  return async () => {
    await sandbox.close();
  };
});
