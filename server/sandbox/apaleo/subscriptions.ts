import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { ChannelRequest, Reply } from "../core/channel";
import { jsonReply } from "../core/http";
import { type Hotel, loopbackUrlSchema } from "../core/state";
import { errorReply, NO_CONTENT, withBody } from "./replies";

export const channelCodeSchema = z.enum([
  "BookingCom",
  "ChannelManager",
  "Expedia",
  "Homelike",
  "Hrs",
  "Ibe",
  "AltoVita",
  "DesVu",
]);

const bodySchema = z.object({
  propertyId: z.string(),
  channelCode: channelCodeSchema,
  endpointUrl: loopbackUrlSchema,
  ratePlanIds: z.array(z.string()).min(1),
  numberOfDays: z.int().min(1),
  enabled: z.boolean(),
});

/** `round` counts the full pushes asked for, each of which starts from nothing. */
const storedSchema = z.array(bodySchema.extend({ id: z.string(), round: z.int() }));
export type Subscription = z.output<typeof storedSchema>[number];

export const subscriptionsOf = (hotel: Hotel) =>
  storedSchema.parse(JSON.parse(hotel.documents?.subscriptions ?? "[]"));

/** A null removes it. */
function store(hotel: Hotel, id: string, subscription: Subscription | null): void {
  const others = subscriptionsOf(hotel).filter((other) => other.id !== id);
  hotel.documents = {
    ...hotel.documents,
    subscriptions: JSON.stringify(subscription ? [...others, subscription] : others),
  };
}

function whyNotPlans({ rooms }: Hotel, ids: string[]): Reply | undefined {
  const unknown = ids.find((id) => !rooms.some(({ rates }) => rates.some(({ code }) => code === id)));
  return unknown === undefined ? undefined : errorReply(422, `The rate plan ${unknown} does not exist.`);
}

/** A second one for the same address is taken, and pushed to as well. */
export function createSubscription(request: ChannelRequest, account: Hotel[]): Reply {
  return withBody(request, bodySchema, (body) => {
    const hotel = account.find(({ hotelCode }) => hotelCode === body.propertyId);
    if (!hotel) return errorReply(422, `The property ${body.propertyId} does not exist.`);
    const refusal = whyNotPlans(hotel, body.ratePlanIds);
    if (refusal) return refusal;
    const id = randomUUID().slice(0, 8).toUpperCase();
    store(hotel, id, { ...body, id, round: 0 });
    return jsonReply(201, { id });
  });
}

export function actOnSubscription(
  request: ChannelRequest,
  account: Hotel[],
  id: string,
  triggers: boolean,
): Reply {
  for (const hotel of account) {
    const held = subscriptionsOf(hotel).find((one) => one.id === id);
    if (!held) continue;
    const replace = (next: Subscription | null) => {
      store(hotel, id, next);
      return NO_CONTENT;
    };
    if (triggers) return replace({ ...held, round: held.round + 1 });
    if (request.method === "DELETE") return replace(null);
    if (request.method === "GET") return jsonReply(200, held);
    return withBody(
      request,
      bodySchema,
      (body) =>
        whyNotPlans(hotel, body.ratePlanIds) ?? replace({ ...held, ...body, propertyId: held.propertyId }),
    );
  }
  return errorReply(404, `The subscription ${id} does not exist.`);
}
