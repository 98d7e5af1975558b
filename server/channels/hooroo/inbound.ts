import type { Inbound, Opened, Receipt } from "../contract/inbound";
import { bookingAnswer } from "../ota/answer";
import { decodeText } from "../xml/decode";
import { xmlDocument } from "../xml/write";

/** The statuses with which Hooroo itself answers such requests. */
const STATUSES: Record<Receipt["kind"], number> = {
  accepted: 200,
  unauthorized: 401,
  "unknown-hotel": 403,
  unreadable: 400,
  unavailable: 500,
};

function basicLogin(headers: Headers): Opened["login"] {
  const encoded = /^Basic\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  const [, username, password] = /^([^:]*):(.+)$/s.exec(Buffer.from(encoded, "base64").toString()) ?? [];
  return password ? { username, password } : null;
}

export const inbound: Inbound<unknown> = {
  signIn: "password",
  open: ({ body, headers }) => ({
    login: basicLogin(headers),
    message: decodeText(body, headers.get("content-type")),
  }),
  answer: (message, receipt, now) =>
    new Response(xmlDocument(bookingAnswer(message, receipt, now)), {
      status: STATUSES[receipt.kind],
      headers: {
        "content-type": "application/xml; charset=utf-8",
        ...(receipt.kind === "unauthorized" && { "www-authenticate": 'Basic realm="Roomwire"' }),
      },
    }),
};
