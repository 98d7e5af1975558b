import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { ADDRESS_HEADER } from "@/server/access/address";
import type { Settings } from "../settings";

function policy(dev: boolean, framed: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'${dev ? " 'unsafe-eval'" : ""}`,
    // The grid and the popups place their parts with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    `frame-ancestors ${framed ? "*" : "'none'"}`,
  ].join("; ");
}

/** A hotel may show these inside its own site. The path is resolved first, since "/book/../" leads elsewhere. */
function isGuestPage(url: string): boolean {
  const base = "http://roomwire.invalid";
  return url.startsWith("/book/") && new URL(url, base).pathname.startsWith("/book/");
}

/** Each proxy appends the address that it saw, and whatever stands before those is the caller's own claim. */
function addressOf({ headers, socket }: IncomingMessage, proxies: number): string {
  const forwarded =
    proxies > 0
      ? String(headers["x-forwarded-for"] ?? "")
          .split(",")
          .at(-proxies)
          ?.trim()
      : "";
  return (forwarded || socket.remoteAddress || "").slice(0, 64);
}

/** Sets what every answer needs to be safe in a browser, and notes who is asking. */
export function secure(
  request: IncomingMessage,
  response: ServerResponse,
  settings: Settings,
  dev: boolean,
): void {
  const contentPolicy = policy(dev, isGuestPage(request.url ?? ""));
  // Next.js takes the nonce for its own scripts from the request.
  request.headers["content-security-policy"] = contentPolicy;
  request.headers[ADDRESS_HEADER] = addressOf(request, settings.ROOMWIRE_PROXIES);
  response.setHeader("content-security-policy", contentPolicy);
  response.setHeader("x-content-type-options", "nosniff");
  if (settings.ROOMWIRE_URL?.startsWith("https:"))
    response.setHeader("strict-transport-security", "max-age=31536000");
}
