import { createHash } from "node:crypto";
import ICAL from "ical.js";
import { msg } from "@/domain/message";
import { addDays, type NightRange } from "@/domain/night";
import { inEnglish } from "@/domain/render-message";
import type { Inbound } from "../contract/inbound";
import { LISTINGS, type Settings } from "./account";
import { listings } from "./listings";
import { OWN_ID } from "./read-calendar";

/** `feed` keeps the ids of different feeds apart. It may hold a secret, so only a digest of it is used. */
function writeFeed(closed: NightRange[], feed: string, now: Date): string {
  const calendar = new ICAL.Component("vcalendar");
  calendar.addPropertyWithValue("version", "2.0");
  calendar.addPropertyWithValue("prodid", "-//Roomwire//Closed nights//EN");
  calendar.addPropertyWithValue("calscale", "GREGORIAN");
  const digest = createHash("sha256").update(feed).digest("hex").slice(0, 16);
  for (const { from, to } of closed) {
    const event = new ICAL.Component("vevent");
    event.addPropertyWithValue("uid", `${from}-${to}-${digest}${OWN_ID}`);
    event.addPropertyWithValue("dtstamp", ICAL.Time.fromJSDate(now, true));
    event.addPropertyWithValue("dtstart", ICAL.Time.fromDateString(from));
    // The first night that is free again.
    event.addPropertyWithValue("dtend", ICAL.Time.fromDateString(addDays(to, 1)));
    event.addPropertyWithValue("summary", "Not available");
    calendar.addSubcomponent(event);
  }
  return `${calendar.toString()}\r\n`;
}

const plain = (status: number, text: string) =>
  new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8" } });

export const inbound: Inbound<Settings> = {
  signIn: "address",
  open: () => ({ login: null, message: "" }),
  answer: (_, receipt) =>
    plain(
      receipt.kind === "unauthorized" ? 401 : 503,
      receipt.kind === "accepted" ? "" : inEnglish(receipt.reason),
    ),

  async serve({ method, path }, host) {
    const room = LISTINGS.find((listing) => path.join("/") === `${listing}.ics`);
    if (!room || !["GET", "HEAD"].includes(method)) {
      const note = msg("answer.noCalendar");
      return { response: plain(404, inEnglish(note)), purpose: "Request", outcome: "refused", note };
    }
    const body = writeFeed(await host.closedNights(room), `${host.terms.inboundUrl}/${room}`, host.now());
    const headers = { "content-type": "text/calendar; charset=utf-8", "cache-control": "no-store" };
    return { response: new Response(body, { headers }), purpose: `Feed ${room}`, outcome: "quiet" };
  },

  addresses({ hotel, inboundUrl }) {
    const rooms = new Map(hotel.products.map(({ channelRoom, roomName }) => [channelRoom, roomName]));
    return [...rooms].map(([room, name]) => ({
      label: msg("ical.feedAddress", { name, room }),
      url: listings.feedUrl(inboundUrl ?? "", room),
    }));
  },
};
