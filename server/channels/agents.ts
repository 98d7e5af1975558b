import { lookup } from "node:dns/promises";
import { Agent, buildConnector } from "undici";
import { guardedLookup, type PrivateEndpoints, type Resolver } from "./endpoint-guard";

/** No connection was made, so no byte of the request has left. */
export class NotConnected extends Error {}

const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true });
const agents = new WeakMap<Resolver, Map<PrivateEndpoints, Agent>>();

function createAgent(allowed: PrivateEndpoints, resolve: Resolver): Agent {
  const secure = buildConnector({ lookup: guardedLookup(resolve, true, allowed) });
  const plain = buildConnector({ lookup: guardedLookup(resolve, false, allowed) });
  return new Agent({
    connect(options, done) {
      (options.protocol === "https:" ? secure : plain)(options, (cause, socket) => {
        if (cause) done(new NotConnected(cause.message, { cause }), null);
        else done(null, socket);
      });
    },
  });
}

/** Keeps connections open between calls. A socket is shared only under the rule that admitted it. */
export function agentFor(allowed: PrivateEndpoints, resolve = systemResolver): Agent {
  const byRule = agents.get(resolve) ?? new Map<PrivateEndpoints, Agent>();
  const agent = byRule.get(allowed) ?? createAgent(allowed, resolve);
  agents.set(resolve, byRule.set(allowed, agent));
  return agent;
}
