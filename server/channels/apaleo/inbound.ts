import { msg, type Words } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import type { Inbound, Served } from "../contract/inbound";
import { citeAll } from "../reply-failure";
import { decodeText } from "../xml/decode";
import type { Settings } from "./account";
import { readPush } from "./read-push";

const reply = (status: number, messages: string[]) => Response.json({ messages }, { status });

function served(status: number, messages: Words[]): Served {
  const note = citeAll(messages) || undefined;
  return {
    response: reply(status, note ? [inEnglish(note)] : []),
    purpose: "Calendar",
    outcome: note ? "refused" : "ok",
    note,
  };
}

export const inbound: Inbound<Settings> = {
  signIn: "address",
  open: ({ body, headers }) => ({ login: null, message: decodeText(body, headers.get("content-type")) }),
  answer: (_, receipt) =>
    receipt.kind === "accepted"
      ? reply(200, [])
      : reply(receipt.kind === "unauthorized" ? 401 : 503, [inEnglish(receipt.reason)]),

  async serve({ method, message }, host) {
    if (method !== "POST") return served(405, [msg("answer.onlyPost")]);
    const { nights, faults } = readPush(message, host.terms);
    if (!(await host.takeCalendar(nights, faults))) return served(409, [msg("answer.notConnected")]);
    // apaleo sends again whatever it gets no 2xx for, which would mend nothing and hold up its other changes.
    return served(nights.length === 0 && faults.length > 0 ? 400 : 200, faults);
  },
};
