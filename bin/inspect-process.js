import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * Describes a running process, or returns null. A pid alone identifies nothing: it is reused after a
 * restart, and in a container with no init a killed process stays listed as a zombie.
 *
 * @param {number} pid
 * @returns {{ startedAt: string, commandLine: string } | null}
 */
export function inspectProcess(pid) {
  if (!Number.isInteger(pid) || pid <= 0) return null;
  return process.platform === "linux" ? inspectWithProc(pid) : inspectWithPs(pid);
}

/** @param {number} pid */
function inspectWithProc(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    // The second field is the name in brackets, which may itself hold spaces and brackets.
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    // Until its last thread has ended, a zombie still holds its ports.
    if ((fields[0] === "Z" || fields[0] === "X") && Number(fields[17]) <= 1) return null;
    const commandLine = readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ");
    return { startedAt: `${bootId()}.${fields[19]}`, commandLine };
  } catch {
    return null;
  }
}

/** Start times count from boot, and a machine may start its services alike on every boot. */
function bootId() {
  const file = "/proc/sys/kernel/random/boot_id";
  return existsSync(file) ? readFileSync(file, "utf8").slice(0, 8) : "boot";
}

/** @param {number} pid */
function inspectWithPs(pid) {
  const { stdout } = spawnSync("ps", ["-ww", "-o", "stat=,lstart=,args=", "-p", String(pid)], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C", TZ: "UTC" },
  });
  const [state, ...words] = (stdout ?? "").trim().split(/\s+/);
  if (!state || state.startsWith("Z")) return null;
  return { startedAt: words.slice(0, 5).join("").replaceAll(":", ""), commandLine: words.slice(5).join(" ") };
}
