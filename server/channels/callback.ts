import { inEnglish } from "@/domain/render-message";
import type { Host, Inbound, Receipt, Served } from "./contract/inbound";

const STATUSES = {
  accepted: 200,
  unauthorized: 401,
  "unknown-hotel": 404,
  unreadable: 400,
  unavailable: 503,
};

export function answerInJson(
  receipt: Receipt,
  success: object,
  failure: (reason: string) => object,
): Response {
  const body = receipt.kind === "accepted" ? success : failure(inEnglish(receipt.reason));
  return Response.json(body, { status: STATUSES[receipt.kind] });
}

/** For a polled channel that also calls. Its bookings are applied; a call with none is a reason to poll. */
export async function serveCallback<Settings>(
  { answer }: Inbound<Settings>,
  host: Host<Settings>,
  bookings: string | null,
): Promise<Served> {
  if (!bookings) await host.prompt();
  const receipt: Receipt = bookings ? await host.receive(bookings) : { kind: "accepted", reservations: [] };
  const response = answer(bookings ?? "", receipt, host.now());
  const purpose = bookings ? "Reservation" : "Notice";
  if (receipt.kind !== "accepted") return { response, purpose, outcome: "refused", note: receipt.reason };
  return { response, purpose, outcome: bookings ? "ok" : "quiet" };
}
