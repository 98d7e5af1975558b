import { type Query, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState, useSyncExternalStore } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { afterLull } from "./after-lull";
import { leaveIfSignedOut, useTRPCClient } from "./trpc";

type PropertyEvent = RouterOutputs["access"]["follow"] extends AsyncIterable<infer Event> ? Event : never;
export type PropertyEventHandler = (event: PropertyEvent) => void;

export interface Audience {
  handlers: Set<PropertyEventHandler>;
  /** Whether any event has come. */
  heard: boolean;
}

const SYNC = [
  "connections.health",
  "connections.list",
  "connections.get",
  "connections.losses",
  "connections.log",
  "feeds.",
  "direct.landing",
];

const QUOTES = ["reservations.quote", "reservations.preview", "reservations.moves"];

/** The procedures, or whole routers, that each topic makes stale. "" is all of them. */
const STALE: Record<PropertyEvent["topic"], string[]> = {
  ready: [""],
  catalog: [
    "catalog.",
    "advice.list",
    "content.",
    "bookingPage.",
    "promotions.",
    "closures.",
    "rules.",
    "calendar.stored",
    "reports.",
    "forecast.get",
    "access.",
    "apps.",
    ...QUOTES,
    ...SYNC,
  ],
  calendar: [
    "advice.list",
    "calendar.stored",
    "direct.offers",
    "rules.log",
    "bookingPage.get",
    "reports.outlook",
    "reports.performance",
    "reports.months",
    ...QUOTES,
    ...SYNC,
  ],
  sync: [...SYNC, "blocks.", "sandbox.", "payments.setup"],
  reservations: [
    "advice.list",
    "reservations.",
    "sites.list",
    "sites.reports",
    "cards.",
    "direct.offers",
    "bookingPage.report",
    "payments.get",
    "bookingImports.list",
    "blocks.",
    "reports.",
    "forecast.get",
    "sandbox.",
    ...SYNC,
  ],
  webhooks: ["webhooks."],
  seasons: ["seasons."],
  advice: ["advice.list"],
  problems: ["problems.", "reservations.", ...SYNC],
};

const REOPEN_MS = 3000;

function onVisibilityChange(notify: () => void) {
  document.addEventListener("visibilitychange", notify);
  return () => document.removeEventListener("visibilitychange", notify);
}

export function isLive({ meta }: Query): boolean {
  return meta?.live !== false;
}

function isAmong(prefixes: string[], { queryKey: [path] }: Query): boolean {
  const name = Array.isArray(path) ? path.join(".") : "";
  return prefixes.some((prefix) => name.startsWith(prefix));
}

/**
 * The tab's one stream of events, which keeps every query fresh but those with `meta: { live: false }`.
 * Returns whether the stream is broken.
 */
export function usePropertyStream(property: string, mark: string | undefined, audience: Audience): boolean {
  const client = useTRPCClient();
  const queryClient = useQueryClient();
  const [broken, setBroken] = useState(false);
  // Browsers allow six connections to a host, which a few background tabs would use up.
  const visible = useSyncExternalStore(
    onVisibilityChange,
    () => !document.hidden,
    () => false,
  );

  useEffect(() => {
    if (!visible) return;
    const stale = new Set<Query>();
    // After a break, reads may have failed although nothing has changed.
    let unbroken = !audience.heard;
    let reopening: ReturnType<typeof setTimeout> | undefined;

    // A read that is under way may predate the event, so it is left to finish and then made again.
    const flush = afterLull(() => {
      const idle = new Set([...stale].filter(({ state }) => state.fetchStatus !== "fetching"));
      for (const query of idle) stale.delete(query);
      void queryClient.invalidateQueries({ predicate: (query) => idle.has(query) });
      if (stale.size) flush();
    });

    function markStale(topic: PropertyEvent["topic"]) {
      for (const query of queryClient.getQueryCache().getAll()) {
        if (isLive(query) && isAmong(STALE[topic], query)) stale.add(query);
      }
      flush();
    }

    function onBreak() {
      unbroken = false;
      setBroken(true);
    }

    const open = () =>
      client.access.follow.subscribe(
        { property, since: mark },
        {
          onData(event) {
            setBroken(false);
            audience.heard = true;
            const isNews = !(event.upToDate && unbroken);
            unbroken = false;
            if (!isNews) return;
            markStale(event.topic);
            for (const handler of audience.handlers) handler(event);
          },
          onConnectionStateChange: ({ error }) => error && onBreak(),
          // The link gives up on an answer that is not a stream, such as a proxy's during a restart.
          onError(error) {
            leaveIfSignedOut(error);
            onBreak();
            markStale("catalog");
            reopening = setTimeout(() => {
              stream = open();
            }, REOPEN_MS);
          },
        },
      );
    let stream = open();

    return () => {
      stream.unsubscribe();
      flush.cancel();
      clearTimeout(reopening);
    };
  }, [client, queryClient, property, mark, audience, visible]);

  return broken;
}
