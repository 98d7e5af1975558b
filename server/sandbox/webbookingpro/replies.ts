import type { Reply, World } from "../core/channel";
import { jsonReply } from "../core/http";
import type { Hotel } from "../core/state";

export const CHANNEL = "webbookingpro";
export const BAD_ARGUMENT = 3;

/** Answers one verb for a property that has signed in. It throws what zod finds wrong with the body. */
export type Verb = (body: unknown, hotel: Hotel, world: World) => Reply;

export const success = (content: object = {}): Reply => jsonReply(200, { success: true, ...content });

/** A failure is a 200 too. */
export const failure = (id: number, msg: string): Reply =>
  jsonReply(200, { success: false, errors: [{ id, msg }] });
