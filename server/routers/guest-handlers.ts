import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import type { GetServerSideProps } from "next";
import { languageOf } from "@/domain/language";
import { CATALOGUES } from "@/messages/catalogues";
import { getCalendarEntry } from "@/server/direct/calendar-entry";
import { followLink } from "@/server/direct/landing";
import { takeWebhook } from "@/server/direct/payment/take-webhook";
import { visitorOf } from "@/server/direct/visitor";
import { readBody } from "@/server/read-body";
import { type Runtime, webRuntime } from "@/server/runtime";
import { guestPages, guestRouter, presentToGuest } from "./guest-router";
import { respond } from "./respond";

const MAX_BYTES = 20_000;
const MAX_EVENT_BYTES = 200_000;

export function handleGuestTrpc(runtime: Runtime, request: Request): Promise<Response> {
  return respond(runtime, async () => {
    const { url, method, headers } = request;
    const body = method === "POST" ? await readBody(request, MAX_BYTES) : undefined;
    return fetchRequestHandler({
      endpoint: "/api/book",
      req: new Request(url, { method, headers, body }),
      router: guestRouter,
      allowBatching: false,
      createContext: () => ({ visitor: visitorOf(runtime, headers) }),
      responseMeta: () => ({ headers: { "cache-control": "no-store" } }),
    });
  });
}

export function handleCalendarEntry(runtime: Runtime, request: Request, property: string, link: string) {
  return respond(runtime, async () => {
    const entry = await getCalendarEntry(visitorOf(runtime, request.headers), property, link);
    const headers = {
      "content-type": "text/calendar; charset=utf-8",
      "content-disposition": 'attachment; filename="stay.ics"',
      "cache-control": "no-store",
    };
    return new Response(entry, { headers });
  });
}

export function handleStripeWebhook(runtime: Runtime, request: Request, connection: string) {
  return respond(runtime, async () => {
    runtime.pace(`stripe from ${visitorOf(runtime, request.headers).network}`);
    const body = await readBody(request, MAX_EVENT_BYTES);
    await takeWebhook(runtime, connection, body, request.headers.get("stripe-signature") ?? "");
    return Response.json({ received: true });
  });
}

export function handleLanding(runtime: Runtime, request: Request, channel: string) {
  return respond(runtime, async () => {
    const location = await followLink(
      visitorOf(runtime, request.headers),
      channel,
      new URL(request.url).searchParams,
    );
    return new Response(null, { status: 302, headers: { location } });
  });
}

/** A page's `getServerSideProps`. A refusal becomes the page's `failure`, with its status. */
export function loadGuestPage(page: keyof typeof guestPages): GetServerSideProps {
  return async ({ req, res, query, params }) => {
    const visitor = visitorOf(webRuntime(), { get: (name) => req.headers[name]?.toString() ?? null });
    const pairs = Object.entries(query).flatMap(([name, values = []]) =>
      [values].flat().map((one) => [name, one]),
    );
    const { locale } = visitor.wording;
    const words = { locale, messages: { book: CATALOGUES[languageOf(locale)].book } };
    // The address of a booking is its secret.
    res.setHeader("referrer-policy", "no-referrer");
    try {
      const view = await guestPages[page](visitor, String(params?.property), new URLSearchParams(pairs));
      return { props: { ...words, view } };
    } catch (cause) {
      const error = presentToGuest(visitor, cause);
      res.statusCode = getHTTPStatusCodeFromError(error);
      return { props: { ...words, failure: error.message } };
    }
  };
}
