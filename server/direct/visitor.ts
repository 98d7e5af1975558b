import ipaddr from "ipaddr.js";
import { chooseLocale, GUEST_LANGUAGE_COOKIE } from "@/domain/language";
import { addressOf } from "@/server/access/address";
import type { Runtime } from "@/server/runtime";
import { type Wording, wantedLocales, wordingFor } from "@/server/wording";

/** Somebody on the booking pages. It takes the place of a `Caller`, and nothing of it outlives the request. */
export interface Visitor extends Runtime {
  /** What their limits are counted by. */
  network: string;
  wording: Wording;
  /** The one that they ask for first, in which the hotel may have described itself. */
  language: string;
  mobile: boolean;
  headers: Pick<Headers, "get">;
}

/** One household has a whole /64 of IPv6 addresses. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(":") : parsed.toString();
}

export function visitorOf(runtime: Runtime, headers: Visitor["headers"]): Visitor {
  const asked = wantedLocales(headers.get("accept-language"));
  const chosen = new RegExp(`\\b${GUEST_LANGUAGE_COOKIE}=([a-z]{2})\\b`).exec(
    headers.get("cookie") ?? "",
  )?.[1];
  const wanted = chosen ? [asked.find((tag) => tag.startsWith(`${chosen}-`)) ?? chosen] : asked;
  const wording = wordingFor(chooseLocale(wanted));
  return {
    ...runtime,
    network: networkOf(addressOf(headers)),
    wording,
    language: wanted[0] ?? wording.locale,
    mobile: headers.get("user-agent")?.includes("Mobi") ?? false,
    headers,
  };
}
