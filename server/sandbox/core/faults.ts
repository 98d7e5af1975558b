import { z } from "zod";
import { operationSchema, type RequestRecord } from "./request-record";
import { inScope, type Scope } from "./scope";
import { type Hotel, nightSchema } from "./state";

const target = z.object({ channel: z.string(), hotelCode: z.string().optional() });

const passingFault = target
  .extend({
    kind: z.enum(["drop", "lose-reply", "hang", "rate-limit", "server-error", "html", "empty"]),
    /** Absent: any request that the channel receives, token requests included. */
    operation: operationSchema.optional(),
    bodyIncludes: z.string().optional(),
    times: z.int().min(1).default(1),
    retryAfterSeconds: z.int().min(0).default(1),
  })
  .refine((fault) => fault.operation !== "push" || fault.kind === "drop" || fault.kind === "lose-reply", {
    path: ["kind"],
    error: 'must be "drop" or "lose-reply" for a push',
  });

const standingRefusal = target.extend({
  kind: z.literal("refuse"),
  room: z.string(),
  /** Absent: every update to the room. Null: only those to the room as a whole. */
  rate: z.string().nullish(),
  /** Absent: every night. */
  night: nightSchema.optional(),
  /** In place of the protocol's usual error code and words. */
  code: z.string().optional(),
  message: z.string().optional(),
});

export const faultSchema = z.discriminatedUnion("kind", [passingFault, standingRefusal]);

export type PassingFault = z.output<typeof passingFault>;
type StandingRefusal = z.output<typeof standingRefusal>;

/** The trouble that tests have asked for, in memory only. */
export class Faults {
  private passing: PassingFault[] = [];
  private standing: StandingRefusal[] = [];
  private hung: { request: RequestRecord; resume: () => void }[] = [];

  add(fault: PassingFault | StandingRefusal): void {
    if (fault.kind === "refuse") this.standing.push(fault);
    else this.passing.push(fault);
  }

  clear(scope: Scope): void {
    const outside = (fault: z.output<typeof target>) => !inScope(scope, fault.channel, [fault.hotelCode]);
    this.passing = this.passing.filter(outside);
    this.standing = this.standing.filter(outside);
  }

  /** Uses up one turn of the oldest fault that matches. */
  take(request: RequestRecord): PassingFault | undefined {
    const fault = this.passing.find(
      (candidate) =>
        inScope(candidate, request.channel, request.hotelCodes) &&
        (candidate.operation ? candidate.operation === request.operation : request.operation !== "push") &&
        request.body.includes(candidate.bodyIncludes ?? ""),
    );
    if (fault && --fault.times === 0) this.passing.splice(this.passing.indexOf(fault), 1);
    return fault;
  }

  /** `rate` is null for an update to the room as a whole. */
  refusalOf(hotel: Hotel, room: string, rate: string | null, night: string): StandingRefusal | undefined {
    return this.standing.find(
      (refusal) =>
        inScope(refusal, hotel.channel, [hotel.hotelCode]) &&
        refusal.room === room &&
        (refusal.rate === undefined || refusal.rate === rate) &&
        (refusal.night ?? night) === night,
    );
  }

  hang(request: RequestRecord, resume: () => void): void {
    this.hung.push({ request, resume });
  }

  release(scope: Scope): number {
    const released = this.hung.filter(({ request }) => inScope(scope, request.channel, request.hotelCodes));
    this.hung = this.hung.filter((held) => !released.includes(held));
    for (const { resume } of released) resume();
    return released.length;
  }
}
