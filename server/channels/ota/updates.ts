import { chunk } from "es-toolkit";
import { CLOSURES, PRICE_FIELDS } from "@/domain/fields";
import { groupBy, narrowTo } from "../batching";
import type { Sending } from "../contract/calendar";
import type { Link } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import type { Terms } from "../contract/terms";
import type { ChannelField, Update } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import { availNotif, type Dialect, rateAmountNotif } from "./ari";
import { callSoap, type SoapProfile } from "./call";
import type { OtaRequest } from "./message";
import type { PriceSettings } from "./prices";
import { readVerdict } from "./reply";
import type { Login } from "./soap";
import { STAY_LENGTHS, THROUGH_LENGTHS } from "./stay-limits";

/** What one request may hold. */
export interface Kind {
  purpose: Purpose;
  fields: readonly ChannelField[];
  write(updates: Update[], terms: Terms<PriceSettings>, now: Date, dialect?: Dialect): OtaRequest;
}

export const RATES: Kind = { purpose: "Rates", fields: PRICE_FIELDS, write: rateAmountNotif };
export const RESTRICTIONS: Kind = {
  purpose: "Restrictions",
  fields: [...CLOSURES, ...STAY_LENGTHS, ...THROUGH_LENGTHS],
  write: availNotif,
};
export const COUNTS: Kind = { purpose: "Availability", fields: ["available"], write: availNotif };

/** Where no limit is published. This many should fit easily in the 20 seconds that SiteConnect gives a channel. */
export const MAX_UPDATES = 500;

export const byRoom = ({ channelRoom }: Update) => channelRoom;

/** One kind per request, in the order given, for each group that may share a request. */
export function deal(updates: Update[], kinds: Kind[], groupOf: (update: Update) => string): Update[][] {
  return [...groupBy(updates, groupOf).values()].flatMap((group) =>
    kinds.map(({ fields }) => narrowTo(fields, group)).filter((message) => message.length > 0),
  );
}

export function kindOf<K extends Kind>(message: Update[], kinds: K[]): K {
  const [kind, other] = kinds.filter(({ fields }) => narrowTo(fields, message).length > 0);
  if (!kind || other) throw new Error("A message holds one kind of update, as batch() deals them.");
  return kind;
}

interface UpdateProfile<Credentials extends Login> {
  soap: SoapProfile<Credentials>;
  /** In the order of sending. By default a night has its price and its limits before it has rooms to sell. */
  kinds?: Kind[];
  dialect?: Dialect;
  /** What the credentials add to the dialect, and the preview therefore lacks. */
  signed?(credentials: Credentials): Dialect;
  /** By default a request is for one room. */
  groupOf?(update: Update): string;
  maxUpdates?: number;
}

/** The part of a connector that sends the calendar in SOAP, one request to a message. */
export function soapUpdates<Credentials extends Login>({
  soap,
  kinds = [RATES, RESTRICTIONS, COUNTS],
  dialect,
  signed,
  groupOf = byRoom,
  maxUpdates = MAX_UPDATES,
}: UpdateProfile<Credentials>): Sending<Credentials, PriceSettings> {
  return {
    batch: (updates) => deal(updates, kinds, groupOf).flatMap((message) => chunk(message, maxUpdates)),
    encode: (message, terms, now) => kindOf(message, kinds).write(message, terms, now, dialect).markup.xml,
    async send(message: Update[], link: Link<Credentials, PriceSettings>): Promise<Verdict> {
      const { purpose, write } = kindOf(message, kinds);
      const request = write(message, link, link.now(), { ...dialect, ...signed?.(link.credentials) });
      return readVerdict(await callSoap(soap, link, purpose, request));
    },
  };
}
