import type { ChannelNotice } from "../contract/inbound";
import { Json } from "../json";
import { readInstant } from "../reading";

const MAX_TEXT = 100;

/** Keeps what says which event it is and what it concerns. The rest of a payload may name a guest. */
export function summarizeWebhook(body: string): string {
  const root = Json.parse(body);
  const first = (...paths: string[]) =>
    paths
      .map((path) => root.text(path))
      .find(Boolean)
      ?.slice(0, MAX_TEXT);
  return JSON.stringify({
    event: first("event"),
    property: first("property_id"),
    timestamp: first("timestamp"),
    siteId: first("payload.channel_id"),
    site: first("payload.channel", "payload.ota_name", "payload.channel_name", "payload.title"),
    error: first("payload.error_type"),
    request: first("payload.bms.ota_reservation_code", "payload.bms.unique_id"),
    resolved: root.at("payload.resolved").value === true || undefined,
  });
}

type Finding = Omit<ChannelNotice, "at">;

const urgent = (cause: string, text: string): Finding => ({ cause, alert: { text, urgent: true } });
const warning = (cause: string, text: string): Finding => ({ cause, alert: { text, urgent: false } });
const over = (cause: string): Finding => ({ cause, alert: null });

const PROPERTY_REMOVAL = "property removal";

/** Without `send_data` a webhook names no site, so all such webhooks of one event are one cause. */
function aboutSite(event: string, webhook: Json): Finding[] {
  const id = webhook.text("siteId") ?? webhook.text("site");
  const site = webhook.text("site") ?? "one of your sites";
  const cause = (kind: string) => `${kind} ${id ?? ""}`;
  const error = webhook.text("error")?.replaceAll("_", " ");
  const seeLog = "Its log of that channel says what happened.";
  switch (event) {
    case "sync_error": {
      const failure = `could not update ${site}${error ? ` (${error})` : ""}`;
      return [urgent(cause(event), `${failure}, which may be selling from old values. ${seeLog}`)];
    }
    case "rate_error":
      return [
        urgent(cause(event), `reports that ${site} refused prices, and may sell at old ones. ${seeLog}`),
      ];
    case "sync_warning":
      return [warning(cause(event), `was warned by ${site} about an update. ${seeLog}`)];
    case "disconnect_channel":
    case "deactivate_channel": {
      const advice = "Activate that channel there again, or close the hotel on the site itself.";
      return [
        urgent(cause("stopped"), `is not sending updates to ${site}, which may go on selling. ${advice}`),
      ];
    }
    case "disconnect_listing":
      return [
        urgent(cause(event), `has lost a listing on ${site}, which may go on selling without updates.`),
      ];
    case "channel_removal_warning":
      return [warning(cause("removal"), `will soon delete its inactive connection to ${site}.`)];
    case "property_removal_warning":
      return [urgent(PROPERTY_REMOVAL, "will soon delete the property, since it has no active channel.")];
    case "activate_channel":
      return [...(id ? [over(cause("stopped")), over(cause("removal"))] : []), over(PROPERTY_REMOVAL)];
    default:
      return [];
  }
}

/** What an Airbnb guest asks for. An answer asks for nothing. */
const REQUESTS = new Map([
  ["reservation_request", "to book"],
  ["alteration_request", "to change a booking"],
  ["accepted_reservation", null],
  ["declined_reservation", null],
]);

/** Inference: an alteration and an answer name their booking as a request to book does. */
function aboutRequest(wish: string | null, webhook: Json): Finding[] {
  const code = webhook.text("request");
  const cause = `request ${code ?? webhook.text("timestamp") ?? ""}`;
  if (!wish || webhook.at("resolved").value) return code ? [over(cause)] : [];
  const request = `an Airbnb guest’s request ${wish}${code ? ` (${code})` : ""}`;
  return [urgent(cause, `holds ${request}. Answer it in Channex or on Airbnb before it expires.`)];
}

/** Reads what `summarizeWebhook` kept. An account's global webhook also tells of its other properties. */
export function readNotices(summary: string, hotelCode: string, now: Date): ChannelNotice[] {
  const webhook = Json.parse(summary);
  if ((webhook.text("property") ?? hotelCode) !== hotelCode) return [];
  const event = webhook.text("event") ?? "";
  const wish = REQUESTS.get(event);
  const at = readInstant(webhook.text("timestamp")) ?? now;
  const findings = wish === undefined ? aboutSite(event, webhook) : aboutRequest(wish, webhook);
  return findings.map((finding) => ({ ...finding, at }));
}
