import { guestPaths } from "@/domain/direct/selection";
import { issueSetupToken } from "@/server/access/issue-setup-token";
import { PROPERTY } from "@/server/demo/harbour-hotel";
import { prepareDemo } from "@/server/demo/prepare-demo";
import { DEMO_CODE } from "@/server/demo/seed-booking-page";
import { openRuntime } from "@/server/runtime";
import type { DataFolder } from "./data-folder";

/** Present only once the demo is ready, so that scripts can wait for it. */
export const DEMO_FILE = "demo.json";

type Environment = NodeJS.ProcessEnv & { ROOMWIRE_URL: string };

export async function announceDemo(env: Environment, data: DataFolder, sandboxUrl: string): Promise<void> {
  const runtime = openRuntime(env);
  const onProgress = (text: string) => console.log(text);
  const { apiKey, signIns } = await prepareDemo(runtime, { sandboxUrl, onProgress }).finally(() =>
    runtime.close(),
  );
  const [admin] = signIns;
  const url = env.ROOMWIRE_URL;
  data.writeJson(DEMO_FILE, {
    url,
    apiKey,
    email: admin?.email,
    password: admin?.password,
    signIns,
    sandboxUrl,
  });

  const width = Math.max(...signIns.map(({ email }) => email.length));
  printReady(`The Roomwire demo is ready at ${url}`, data, [
    ...signIns.map(({ role, email, password }) => `${role.padEnd(8)} ${email.padEnd(width)}  ${password}`),
    "",
    `Guests book at ${runtime.bookingUrl}${guestPaths(PROPERTY.code).home}, with the code ${DEMO_CODE} for 10% off`,
    `The API key is in ${data.path(DEMO_FILE)}`,
  ]);
}

export async function announceInstallation(env: Environment, data?: DataFolder): Promise<void> {
  const runtime = openRuntime(env);
  const token = await issueSetupToken(runtime).finally(() => runtime.close());
  const setup = `Create the first admin at ${env.ROOMWIRE_URL}/setup?token=${encodeURIComponent(token ?? "")}`;
  printReady(`Roomwire is ready at ${env.ROOMWIRE_URL}`, data, token ? [setup] : []);
}

function printReady(title: string, data: DataFolder | undefined, details: string[]): void {
  const lines = data ? [...details, `Data is kept in ${data.path(".")}`] : details;
  console.log(
    ["", title, "", ...lines.map((line) => line && `  ${line}`), "", "Press Ctrl-C to stop."].join("\n"),
  );
}
