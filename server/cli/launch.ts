import { StartUpError } from "@/bin/start-up-error.js";
import { announceDemo, announceInstallation, DEMO_FILE } from "./announce";
import { openDataFolder } from "./data-folder";
import { builtInDatabase, choosePorts, dataFolderOf, environment, secretsOf } from "./installation";
import { type Lifetime, runUntilStopped } from "./lifetime";
import { assertCanListen } from "./ports";
import { prepareDatabase } from "./prepare-database";
import { endLeftOverProcesses, openProcessList } from "./process-list";
import { childProcess } from "./processes/child";
import { localUrl, readSettings, type Settings } from "./settings";
import { type Supervised, supervise } from "./supervisor";
import { waitUntil } from "./wait-until";

type Launch = {
  command: "demo" | "dev" | "start" | "web" | "worker";
  root: string;
  /** Holds the default data folders. */
  dataHome: string;
  /** Slow, so it is called only once the settings, port and data folder are known to be good. */
  buildWeb(): Promise<void>;
};

/** Runs Roomwire until it is told to stop. bin/roomwire.js calls this once dist/ is built. */
export async function launch(options: Launch): Promise<void> {
  const settings = readSettings(process.env);
  const { command } = options;
  await runUntilStopped((lifetime) =>
    command === "web" || command === "worker"
      ? startOneProcess(command, options, settings, lifetime)
      : startEverything(options, settings, lifetime),
  );
}

async function startEverything(
  { command, root, dataHome, buildWeb }: Launch,
  settings: Settings,
  lifetime: Lifetime,
) {
  const isDemo = command !== "start";
  const data = await openDataFolder(dataFolderOf(settings, dataHome, isDemo ? "demo" : "live"));
  lifetime.onStop(data.close);
  data.remove(DEMO_FILE);
  await endLeftOverProcesses(data);
  await assertCanListen(settings.PORT, settings.HOST);
  if (command !== "dev") await buildWeb();

  const processes = openProcessList(data);
  lifetime.onStop(processes.close);
  async function keepRunning(child: Supervised) {
    lifetime.onStop(await supervise(child, (pid) => processes.record(child.name, pid)));
    lifetime.throwIfStopped();
  }

  const ports = await choosePorts(data, settings);
  const builtIn = settings.DATABASE_URL ? null : builtInDatabase(data, ports.postgres);
  const databaseUrl = builtIn?.url ?? String(settings.DATABASE_URL);
  const sandboxUrl = isDemo ? `http://127.0.0.1:${ports.sandbox}` : undefined;
  const env = environment(settings, { databaseUrl, ...secretsOf(settings, data), sandboxUrl });

  async function startDatabase() {
    if (builtIn) {
      console.log("Starting the database…");
      await keepRunning(builtIn);
    }
    console.log("Migrating…");
    await lifetime.unlessStopped(prepareDatabase(databaseUrl, settings));
  }
  async function startProcesses() {
    await startDatabase();
    console.log("Starting the worker and the web process…");
    await allOf([
      // After the sandbox, or the worker would find every channel down.
      Promise.resolve(sandbox).then(() => keepRunning(childProcess("worker", root, env))),
      keepRunning(childProcess("web", root, command === "dev" ? { ...env, NODE_ENV: "development" } : env)),
    ]);
  }
  const sandbox =
    isDemo &&
    keepRunning(childProcess("sandbox", root, env, [String(ports.sandbox), data.path("sandbox.json")]));
  await allOf([sandbox, startProcesses()]);
  await lifetime.unlessStopped(untilHealthy(settings));
  await lifetime.unlessStopped(
    sandboxUrl ? announceDemo(env, data, sandboxUrl) : announceInstallation(env, data),
  );
  warmUp(settings);
}

/** Waits for every start even if one fails, so that whatever has started is stopped. */
async function allOf(starts: unknown[]): Promise<void> {
  for (const start of await Promise.allSettled(starts)) if (start.status === "rejected") throw start.reason;
}

/** For further machines, which keep nothing on disk. */
async function startOneProcess(
  name: "web" | "worker",
  options: Launch,
  settings: Settings,
  lifetime: Lifetime,
) {
  const { DATABASE_URL: databaseUrl, ROOMWIRE_SECRET: secret } = settings;
  if (!databaseUrl || !secret) {
    throw new StartUpError(
      `A ${name} process on its own needs DATABASE_URL and ROOMWIRE_SECRET, the same on every machine.`,
    );
  }
  if (name === "web") {
    await assertCanListen(settings.PORT, settings.HOST);
    await options.buildWeb();
  }
  await lifetime.unlessStopped(prepareDatabase(databaseUrl, settings));
  const env = environment(settings, { databaseUrl, secret });
  lifetime.onStop(await supervise(childProcess(name, options.root, env), () => {}));
  if (name === "worker") return console.log("The Roomwire worker is running. Press Ctrl-C to stop.");
  await lifetime.unlessStopped(announceInstallation(env));
  warmUp(settings);
}

/** The first page that a web process renders takes a quarter of a second more, which no visitor need wait for. */
function warmUp(settings: Settings): void {
  fetch(`${localUrl(settings)}/p/-/calendar`)
    .then((response) => response.text())
    .catch(() => {});
}

async function untilHealthy(settings: Settings): Promise<void> {
  const url = `${localUrl(settings)}/api/health`;
  let answer = "nothing";
  const healthy = await waitUntil(async () => {
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000) }).catch(() => undefined);
    if (response) answer = `${response.status} ${(await response.text()).slice(0, 200)}`;
    return response?.ok === true;
  }, 90_000);
  if (!healthy) throw new StartUpError(`The processes started, but ${url} answers ${answer}.`);
}
