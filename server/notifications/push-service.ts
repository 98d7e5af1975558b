import { createECDH } from "node:crypto";
import { generateRequestDetails, type PushSubscription } from "web-push";
import { agentFor } from "@/server/channels/agents";
import { checkEndpoint } from "@/server/channels/endpoint-guard";
import type { Runtime } from "@/server/runtime";

const TIMEOUT_MS = 10_000;
/** How long the service keeps a notification for a phone that is off. */
const KEPT_SECONDS = 86_400;

export interface Notification {
  title: string;
  body: string;
  /** The path that a tap opens. */
  path: string;
}

/** Every role may give an address, and no push service is on a private network. So those stay out of reach. */
const reachOf = ({ privateEndpoints }: Runtime) => (privateEndpoints === "loopback" ? "loopback" : "false");

export function checkPushAddress(runtime: Runtime, endpoint: string): void {
  checkEndpoint(endpoint, reachOf(runtime));
}

export function publicKeyOf({ notificationKey }: Runtime): string {
  const pair = createECDH("prime256v1");
  pair.setPrivateKey(notificationKey);
  return pair.getPublicKey("base64url");
}

/** Encrypts it for the one browser, and gives the service's status. The library would not keep to our guard on addresses. */
export async function pushTo(runtime: Runtime, device: PushSubscription, notification: Notification) {
  const { url, notificationKey, resolve } = runtime;
  checkPushAddress(runtime, device.endpoint);
  const vapidDetails = {
    subject: url.startsWith("https:") ? url : `mailto:roomwire@${new URL(url).hostname}`,
    publicKey: publicKeyOf(runtime),
    privateKey: notificationKey.toString("base64url"),
  };
  const options = { vapidDetails, TTL: KEPT_SECONDS, urgency: "high" as const };
  const { headers, body } = generateRequestDetails(device, JSON.stringify(notification), options);
  const { origin, pathname, search } = new URL(device.endpoint);
  const response = await agentFor(reachOf(runtime), resolve).request({
    ...{ origin, path: pathname + search, method: "POST", headers, body },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.body.dump();
  return response.statusCode;
}
