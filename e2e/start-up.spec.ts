import { execFile } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { inspectProcess } from "@/bin/inspect-process.js";
import { freePort } from "@/server/cli/ports";
import { readDemo } from "./demo";
import { health, test } from "./installations";
import { type Roomwire, readProcesses } from "./run-roomwire";

function stillRunning(processes: Record<string, number>): string[] {
  return Object.entries(processes).flatMap(([name, pid]) => (inspectProcess(pid) ? [name] : []));
}

async function failureOf(copy: Roomwire): Promise<string> {
  expect(await copy.exitCode).toBe(1);
  expect(copy.output()).not.toMatch(/^\s+at /m);
  return copy.output();
}

test("the demo says where it is and how to get in, to its owner only", async ({ page }) => {
  const demo = readDemo();

  expect(demo.apiKey).toBeTruthy();
  expect(demo.signIns[0]).toEqual({ role: "admin", email: demo.email, password: demo.password });
  expect(statSync(join(demo.dataFolder, "demo.json")).mode & 0o777).toBe(0o600);
  expect((await page.goto("/api/health"))?.status()).toBe(200);
});

test("an installation offers its set-up link, stops on Ctrl-C and keeps its secret", async ({
  run,
  folder,
}) => {
  const first = run("start");
  await first.ready();
  const processes = readProcesses(folder);
  const secret = readFileSync(join(folder, "secret"), "utf8");

  expect(first.output()).toContain(`${first.url}/setup?token=`);
  expect(first.output()).not.toMatch(/Installing|Building/);
  expect(await health(first.url)).toBe(200);
  expect(stillRunning(processes).sort()).toEqual(["launcher", "postgres", "web", "worker"]);
  expect(existsSync(join(folder, "demo.json"))).toBe(false);

  await first.pressCtrlC();
  expect(first.output()).toMatch(/Stopping…\n(.*\n)*Stopped\.\n$/);
  expect(stillRunning(processes)).toEqual([]);
  expect(existsSync(join(folder, "postgres/postmaster.pid"))).toBe(false);

  await run("start").ready();
  expect(readFileSync(join(folder, "secret"), "utf8")).toBe(secret);
});

// One installation meets these in turn, since each start takes seconds.
test("an installation survives its processes being killed or stuck, and leaves none behind", async ({
  run,
  folder,
}) => {
  test.slow();
  let copy = run("start");
  await copy.ready();

  await test.step("a killed process is started again", async () => {
    for (const name of ["worker", "web", "postgres"] as const) {
      const killed = readProcesses(folder)[name];
      process.kill(killed, "SIGKILL");
      await expect.poll(() => readProcesses(folder)[name], name).not.toBe(killed);
      await expect.poll(() => health(copy.url), name).toBe(200);
    }
  });

  await test.step("stuck processes of a killed launcher are ended by the next start", async () => {
    const processes = readProcesses(folder);
    for (const pid of [processes.web, processes.postgres]) process.kill(pid, "SIGSTOP");
    process.kill(processes.launcher, "SIGKILL");

    copy = run("start");
    await copy.ready();

    expect(stillRunning(processes)).toEqual([]);
    expect(await health(copy.url)).toBe(200);
  });

  await test.step("nothing outlives a kill -9 of the launcher", async () => {
    const processes = readProcesses(folder);
    process.kill(processes.launcher, "SIGKILL");
    await expect.poll(() => stillRunning(processes)).toEqual([]);
  });

  await test.step("pids that have passed to another program are left alone", async () => {
    const bystander = readDemo().processes().postgres;
    writeFileSync(join(folder, "postgres/postmaster.pid"), `${bystander}\n`);
    writeFileSync(join(folder, "processes.json"), JSON.stringify({ startedAt: { [bystander]: "1" } }));

    copy = run("start");
    await copy.ready();

    expect(stillRunning({ bystander })).toEqual(["bystander"]);
  });

  await test.step("nothing outlives a kill -9 of npm", async () => {
    const processes = readProcesses(folder);
    copy.killNpm();
    await expect.poll(() => stillRunning(processes)).toEqual([]);
  });
});

test("further machines need only DATABASE_URL and the secret", async ({ run, folder }) => {
  await run("start").ready();
  const read = (name: string) => readFileSync(join(folder, name), "utf8").trim();
  const port = JSON.parse(read("ports.json")).postgres;
  const shared = {
    DATABASE_URL: `postgres://roomwire:${read("database-password")}@127.0.0.1:${port}/postgres`,
    ROOMWIRE_SECRET: read("secret"),
  };
  const elsewhere = join(folder, "elsewhere");

  const web = run("web", { ...shared, PORT: await freePort() });
  const whole = run("start", { ...shared, PORT: await freePort(), ROOMWIRE_DATA: elsewhere });
  await Promise.all([web.ready(), whole.ready(), run("worker", shared).ready()]);

  expect([await health(web.url), await health(whole.url)]).toEqual([200, 200]);
  expect(existsSync(join(elsewhere, "postgres"))).toBe(false);
});

test.describe("a start that cannot succeed names the cause", () => {
  test("port taken", async ({ run }) => {
    const { port } = new URL(readDemo().url);
    expect(await failureOf(run("start", { PORT: port }))).toContain(`Port ${port} is already in use`);
  });

  test("port taken while the web process was starting", async () => {
    const env = { ...process.env, NODE_ENV: "production", PORT: new URL(readDemo().url).port };
    await expect(promisify(execFile)(process.execPath, ["dist/web.js"], { env })).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining("EADDRINUSE"),
    });
  });

  test("data folder in use", async ({ run }) => {
    const demo = readDemo();
    expect(await failureOf(run("demo", { ROOMWIRE_DATA: demo.dataFolder }))).toContain(
      `in use by another Roomwire (process ${demo.processes().launcher})`,
    );
    expect(await health(readDemo().url)).toBe(200);
  });

  test("data folder not writable", async ({ run, folder }) => {
    // Under a file, since permissions would not stop root.
    writeFileSync(join(folder, "file"), "");
    const data = join(folder, "file/data");
    expect(await failureOf(run("start", { ROOMWIRE_DATA: data }))).toContain(`${data} is not writable`);
  });

  test("no database at DATABASE_URL", async ({ run }) => {
    const port = await freePort();
    const output = await failureOf(
      run("start", { DATABASE_URL: `postgres://ann:hunter2@127.0.0.1:${port}/hotel` }),
    );
    expect(output).toContain(`DATABASE_URL (127.0.0.1:${port}/hotel): nothing is listening there`);
    expect(output).not.toContain("hunter2");
  });

  test("wrong password in DATABASE_URL", async ({ run }) => {
    const { postgres } = JSON.parse(readFileSync(join(readDemo().dataFolder, "ports.json"), "utf8"));
    const DATABASE_URL = `postgres://roomwire:wrong@127.0.0.1:${postgres}/postgres`;
    expect(await failureOf(run("start", { DATABASE_URL }))).toContain("password authentication failed");
  });

  test("a worker alone with no database", async ({ run }) => {
    expect(await failureOf(run("worker"))).toContain("needs DATABASE_URL and ROOMWIRE_SECRET");
  });
});
