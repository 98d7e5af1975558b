import { z } from "zod";

/** In `postgres://user:password@a:5432,b:5432/hotel`, all before the hosts, and then the hosts. */
const HOSTS = /^(postgres(?:ql)?:\/\/(?:[^/?#]*@)?)([^/?#]*)/;

/** The address once for each of its hosts, since `URL` takes only one. */
function eachHost(url: string): string[] {
  const [whole = "", start = "", hosts = ""] = HOSTS.exec(url) ?? [];
  return hosts.split(",").map((host) => start + host + url.slice(whole.length));
}

/** With several hosts, the driver would otherwise settle on a standby, which refuses every write. */
function aimedAtPrimary(url: string): string {
  if (eachHost(url).length === 1 || url.includes("target_session_attrs=")) return url;
  return `${url}${url.includes("?") ? "&" : "?"}target_session_attrs=primary`;
}

export const databaseUrlInput = z
  .string()
  .trim()
  .refine(
    (url) => HOSTS.test(url) && eachHost(url).every((one) => URL.canParse(one)),
    "must look like postgres://user:password@host:5432/database",
  )
  .transform(aimedAtPrimary);

/** The hosts and the database, without the password. */
export function describeDatabase(url: string): string {
  const parsed = eachHost(url).map((one) => new URL(one));
  return parsed.map(({ host }) => host).join(",") + parsed[0]?.pathname;
}
