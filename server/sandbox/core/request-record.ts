import { z } from "zod";
import { inScope, type Scope } from "./scope";

/** What a message is for, whatever its protocol calls it. "push" is the one that the sandbox sends. */
export const operationSchema = z.enum([
  "token",
  "room-list",
  "group-block",
  "availability",
  "rates",
  "set-up",
  "read-back",
  "reservations",
  "reservation-summary",
  "confirmation",
  "upload",
  "ping",
  "push",
  "unknown",
]);

export type Operation = z.output<typeof operationSchema>;

export interface RequestRecord {
  id: number;
  at: string;
  channel: string;
  hotelCodes: string[];
  operation: Operation;
  path: string;
  body: string;
  /** Where the request went against a recommendation, such as "spans-months". */
  notes: string[];
  /** "offline", or the kind of the fault that it met. */
  fault: string | null;
  /** Null while it hangs, and when no reply went out. */
  status: number | null;
  reply: string | null;
}

const MAX_RECORDS = 1000;
const MAX_TEXT_LENGTH = 200_000;

/** The latest messages, in memory only. */
export class RequestLog {
  private records: RequestRecord[] = [];
  private lastId = 0;

  add(request: Omit<RequestRecord, "id" | "fault" | "status" | "reply">): RequestRecord {
    const body = request.body.slice(0, MAX_TEXT_LENGTH);
    const record = { ...request, id: ++this.lastId, body, fault: null, status: null, reply: null };
    if (this.records.push(record) > MAX_RECORDS) this.records.shift();
    return record;
  }

  answered(record: RequestRecord, reply: { status: number; body: string }): void {
    record.status = reply.status;
    record.reply = reply.body.slice(0, MAX_TEXT_LENGTH);
  }

  list(filter: Scope & { operation?: Operation; after?: number }): RequestRecord[] {
    return this.records.filter(
      (record) =>
        inScope(filter, record.channel, record.hotelCodes) &&
        record.operation === (filter.operation ?? record.operation) &&
        record.id > (filter.after ?? 0),
    );
  }
}
