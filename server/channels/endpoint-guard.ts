import type { LookupAddress } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

/** "true" adds private networks to the public ones. "loopback" allows this machine and nothing else. */
export type PrivateEndpoints = "true" | "loopback" | "false";

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

/** Link-local addresses, where clouds serve their own credentials, are in neither class. */
type Reach = "public" | "private" | "loopback" | "reserved";

const REACH_BY_RANGE: Record<string, Reach> = {
  unicast: "public",
  loopback: "loopback",
  private: "private",
  uniqueLocal: "private",
  carrierGradeNat: "private",
};

function reachOf(address: string): Reach {
  const parsed = ipaddr.process(address);
  const reach = REACH_BY_RANGE[parsed.range()] ?? "reserved";
  // Only 2000::/3 is allocated; the rest includes forms that embed an IPv4 address.
  const unallocated = parsed.kind() === "ipv6" && !parsed.match(ipaddr.parseCIDR("2000::/3"));
  return reach === "public" && unallocated ? "reserved" : reach;
}

const needsHttps = (host: string) => new Refusal(msg("connection.httpsNeeded", { host }));

function checkReach(host: string, reach: Reach, secure: boolean, allowed: PrivateEndpoints): void {
  if (allowed === "loopback" && reach !== "loopback") {
    throw new Refusal(msg("connection.loopbackOnly", { host }));
  }
  if (reach === "reserved") throw new Refusal(msg("connection.reservedAddress", { host }));
  if (reach !== "public" && allowed === "false") {
    throw new Refusal(msg("connection.privateAddress", { host }));
  }
  if (reach === "public" && !secure) throw needsHttps(host);
}

/** Refuses an address that may not be called, as far as can be told without asking DNS. */
export function checkEndpoint(address: string, allowed: PrivateEndpoints): void {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !["https:", "http:"].includes(url.protocol)) {
    throw new Refusal(msg("connection.notWebAddress"));
  }
  if (url.username || url.password) throw new Refusal(msg("connection.addressHoldsLogin"));

  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  const secure = url.protocol === "https:";
  if (isIP(host)) checkReach(host, reachOf(host), secure, allowed);
  else if (/(?:^|\.)localhost$/.test(host)) checkReach(host, "loopback", secure, allowed);
  // Where private networks are allowed, only DNS can tell whether a name may go without HTTPS.
  else if (allowed !== "true") checkReach(host, "public", secure, allowed);
}

/** Checks the very answers that the socket will use, so a name cannot change between check and call. */
export function guardedLookup(resolve: Resolver, secure: boolean, allowed: PrivateEndpoints): LookupFunction {
  async function lookUp(hostname: string) {
    const answers = await resolve(hostname);
    for (const { address } of answers)
      checkReach(`${hostname} (${address})`, reachOf(address), secure, allowed);
    const [first] = answers;
    if (!first) throw Object.assign(new Error(`${hostname} has no address`), { code: "ENOTFOUND" });
    return { answers, first };
  }
  return (hostname, options, done) => {
    lookUp(hostname).then(
      ({ answers, first }) => (options.all ? done(null, answers) : done(null, first.address, first.family)),
      (error) => done(error, []),
    );
  };
}
