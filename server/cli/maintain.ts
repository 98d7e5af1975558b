import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { StartUpError } from "@/bin/start-up-error.js";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { unlockAccount } from "@/server/access/set-password";
import { readBackup } from "@/server/backup/read-backup";
import { reseal } from "@/server/backup/reseal";
import { restoreBackup } from "@/server/backup/restore-backup";
import { writeBackup } from "@/server/backup/write-backup";
import { openRuntime, type Runtime } from "@/server/runtime";
import { checkHealth } from "@/server/worker/worker-session";
import { type DataFiles, dataFiles, openDataFolder } from "./data-folder";
import {
  builtInDatabase,
  choosePorts,
  dataFolderOf,
  environment,
  operatorsPath,
  PREVIOUS_SECRET,
  readPorts,
  secretsOf,
} from "./installation";
import { clusterUrl } from "./postgres/cluster";
import { prepareDatabase } from "./prepare-database";
import { isRunning } from "./process-list";
import { readSettings, type Settings } from "./settings";
import { supervise } from "./supervisor";

export type Chore = {
  command: "migrate" | "backup" | "restore" | "reset-password" | "rotate-secret";
  /** A file, or an e-mail address. */
  subject: string;
  replace: boolean;
  dataHome: string;
};

type Place = { settings: Settings; data: DataFiles; databaseUrl: string };

/** The operator's database; or the built-in one, joined if Roomwire is running and otherwise started for the while. */
async function atDatabase(
  settings: Settings,
  folder: string,
  mayCreate: boolean,
  work: (place: Place) => Promise<void>,
) {
  const data = dataFiles(folder);
  if (settings.DATABASE_URL) return work({ settings, data, databaseUrl: settings.DATABASE_URL });
  const port = isRunning(data) && readPorts(data)?.postgres;
  if (port) return work({ settings, data, databaseUrl: clusterUrl(data.secret("database-password"), port) });
  if (!mayCreate && !data.has("postgres")) throw new Refusal(msg("operator.noInstallation", { folder }));

  const { close } = await openDataFolder(folder);
  try {
    const database = builtInDatabase(data, (await choosePorts(data, settings)).postgres);
    const stop = await supervise(database, () => {});
    await work({ settings, data, databaseUrl: database.url }).finally(stop);
  } finally {
    close();
  }
}

async function inRuntime<T>(
  { settings, data, databaseUrl }: Place,
  work: (runtime: Runtime) => Promise<T>,
): Promise<T> {
  await prepareDatabase(databaseUrl, settings);
  const runtime = openRuntime(environment(settings, { databaseUrl, ...secretsOf(settings, data) }));
  return work(runtime).finally(() => runtime.close());
}

async function requireStopped(place: Place): Promise<void> {
  if (isRunning(place.data) || (await inRuntime(place, checkHealth)).worker)
    throw new Refusal(msg("operator.stopFirst"));
}

const lostSecrets = (count: number) =>
  `${count} stored secrets are under another ROOMWIRE_SECRET. Give that as ROOMWIRE_PREVIOUS_SECRET and run rotate-secret, or enter the credentials again.`;

const CHORES: Record<Chore["command"], (place: Place, chore: Chore) => Promise<void>> = {
  async migrate({ settings, databaseUrl }) {
    await prepareDatabase(databaseUrl, settings);
    console.log("The database is up to date.");
  },

  // It migrates nothing, so that a backup before an upgrade is of the old data.
  async backup({ settings, data, databaseUrl }, { subject }) {
    const file = operatorsPath(subject);
    if (!existsSync(dirname(file))) throw new Refusal(msg("operator.noFolder", { folder: dirname(file) }));
    if (existsSync(file)) throw new Refusal(msg("operator.fileExists", { file }));
    const secret = !settings.ROOMWIRE_SECRET && data.has("secret") ? data.secret("secret") : null;
    await writeBackup(databaseUrl, file, secret, new Date());
    console.log(
      `Backed up to ${file}. It holds guests' details${secret ? " and the key to your credentials" : ""}, so keep it private.`,
    );
  },

  async restore(place, { subject, replace }) {
    await requireStopped(place);
    const { takenAt, unreadable } = await inRuntime(place, (runtime) =>
      restoreBackup(runtime, operatorsPath(subject), { replace }),
    );
    console.log(`Restored the backup of ${takenAt}. Each channel gets a full sync when Roomwire starts.`);
    if (unreadable) console.log(lostSecrets(unreadable));
  },

  async "reset-password"(place, { subject }) {
    const link = await inRuntime(place, (runtime) => unlockAccount(runtime, subject));
    console.log(
      `Two-step sign-in is off for ${subject}. Within an hour, choose a new password at\n\n  ${link}`,
    );
  },

  async "rotate-secret"(place) {
    const { settings, data } = place;
    if (!settings.ROOMWIRE_SECRET) {
      await requireStopped(place);
      // A crash from here on leaves both secrets in the folder, and Roomwire reads with either.
      if (!data.has(PREVIOUS_SECRET)) data.rename("secret", PREVIOUS_SECRET);
    } else if (!settings.ROOMWIRE_PREVIOUS_SECRET) {
      throw new Refusal(msg("operator.secretsNeeded"));
    }
    const { resealed, unreadable } = await inRuntime(place, ({ db, cipher }) =>
      db.transaction((tx) => reseal(tx, cipher)),
    );
    if (!settings.ROOMWIRE_SECRET && !settings.ROOMWIRE_PREVIOUS_SECRET) data.remove(PREVIOUS_SECRET);
    console.log(`${resealed} stored secrets are now under the new secret.`);
    if (unreadable) console.log(lostSecrets(unreadable));
  },
};

/** The commands that do one thing and end. bin/commands.js calls this once dist/ is built. */
export async function maintain(chore: Chore): Promise<void> {
  const settings = readSettings(process.env);
  const { command, subject, dataHome } = chore;
  const folder = dataFolderOf(settings, dataHome, "live");
  try {
    // A mistyped name should not leave a new, empty installation behind.
    if (command === "restore") await readBackup(operatorsPath(subject));
    await atDatabase(settings, folder, command === "restore" || command === "migrate", (place) =>
      CHORES[command](place, chore),
    );
  } catch (error) {
    throw error instanceof Refusal ? new StartUpError(error.message) : error;
  }
}
