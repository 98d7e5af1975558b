import type { ServerResponse } from "node:http";
import type { ChannelRequest, Reply, SandboxChannel, World } from "./channel";
import { send, textReply } from "./http";
import type { Hotel } from "./state";

const MAINTENANCE_PAGE: Reply = {
  status: 200,
  headers: { "content-type": "text/html; charset=utf-8" },
  body: "<!DOCTYPE html><html><head><title>Maintenance</title></head><body><p>Back soon.</p></body></html>",
};

/**
 * Records a request and lets the channel answer it, unless an outage or a fault gets in the way.
 * `afterwards` is given each hotel whose own calendar it may have changed.
 */
export async function serveChannel(
  channel: SandboxChannel,
  request: ChannelRequest,
  response: ServerResponse,
  world: World,
  afterwards: (hotel: Hotel) => void,
): Promise<void> {
  const received = channel.receive(request, world);
  const record = world.log.add({
    at: world.now().toISOString(),
    channel: channel.id,
    hotelCodes: received.hotels.map((hotel) => hotel.hotelCode),
    operation: received.operation,
    path: request.path,
    body: request.body,
    notes: received.notes ?? [],
  });
  /** Null drops the connection. */
  const finish = (reply: Reply | null) => {
    if (channel.pushCalendar && request.method !== "GET") received.hotels.forEach(afterwards);
    if (!reply || response.destroyed) {
      response.destroy();
      return;
    }
    world.log.answered(record, reply);
    send(response, reply);
  };

  const offline = received.hotels.find((hotel) => !hotel.online);
  if (offline) {
    record.fault = "offline";
    finish(offline.offlineAs === "drop" ? null : textReply(503, "Service Unavailable"));
    return;
  }

  const fault = (world.intercept && (await world.intercept(record, response))) ?? world.faults.take(record);
  record.fault = fault?.kind ?? null;
  if (!fault) finish(received.answer());
  else if (fault.kind === "hang") world.faults.hang(record, () => finish(received.answer()));
  else {
    if (fault.kind === "lose-reply") received.answer();
    const replies = {
      drop: null,
      "lose-reply": null,
      "rate-limit": textReply(429, "Too Many Requests", { "retry-after": String(fault.retryAfterSeconds) }),
      "server-error": textReply(500, "Internal Server Error"),
      html: MAINTENANCE_PAGE,
      empty: { status: 200, body: "" },
    };
    finish(replies[fault.kind]);
  }
}
