import { omitBy } from "es-toolkit";
import { z } from "zod";
import { msg } from "@/domain/message";
import { ChannelFailure } from "../../channel-failure";
import type { Json } from "../../json";
import { type ChannexLink, NAME } from "../account";
import { call, idOf, listAll } from "../call";

/** Each kind of record by the name that wraps it in a request, with its path and its words for the log. */
const KINDS = {
  property: ["properties", "Property"],
  room_type: ["room_types", "Room types"],
  rate_plan: ["rate_plans", "Rate plans"],
  hotel_policy: ["hotel_policies", "Hotel policy"],
  cancellation_policy: ["cancellation_policies", "Cancellation terms"],
  tax: ["taxes", "Taxes"],
  tax_set: ["tax_sets", "Taxes"],
  photo: ["photos", "Photos"],
  webhook: ["webhooks", "Webhook set-up"],
} as const;

/** The property's records of one kind. */
export function recordsOf(link: ChannexLink, kind: keyof typeof KINDS) {
  const [path, purpose] = KINDS[kind];
  const options = { dispensable: true, confidential: kind === "webhook" };
  const at = (id: string) => `${path}/${encodeURIComponent(id)}`;
  const wrapped = (fields: object) => JSON.stringify({ [kind]: fields });
  return {
    list: () => listAll(link, purpose, path, {}, options),
    /** Gives the new record's id. */
    async create(fields: object): Promise<string> {
      const owned = kind === "property" ? fields : { property_id: link.hotelCode, ...fields };
      const id = idOf((await call(link, purpose, path, wrapped(owned), options)).at("data"));
      if (!id)
        throw new ChannelFailure("retry", msg("call.emptyReply", { channel: NAME, words: "", quoted: "no" }));
      return id;
    },
    async update(id: string, fields: object): Promise<void> {
      await call(link, purpose, at(id), wrapped(fields), { ...options, method: "PUT" });
    },
    async remove(id: string): Promise<void> {
      await call(link, purpose, at(id), undefined, { ...options, method: "DELETE" });
    },
  };
}

export const titleOf = (item: Json) => item.text("attributes.title");

const toldSchema = z.array(z.string()).catch([]);

/**
 * Leaves out what the hotel has never filled in, so that what somebody entered in Channex stays. A field that
 * was sent before and is empty now is sent as empty. `memo` is the `told` of the last time.
 */
export function whatIsKnown<T extends Record<string, unknown>>(fields: T, memo: unknown) {
  const isEmpty = (value: unknown) => value === null || (Array.isArray(value) && value.length === 0);
  const before = toldSchema.parse(memo);
  return {
    fields: omitBy(fields, (value, name) => isEmpty(value) && !before.includes(String(name))),
    told: Object.keys(omitBy(fields, isEmpty)),
  };
}
