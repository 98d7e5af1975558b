import { applyMessage, storeMessage } from "@/server/reservations/ingest/apply-message";
import type { Runtime } from "@/server/runtime";
import { day, openHotel } from "./hotel";
import { connect, MAPPINGS, modelChannel } from "./model-channel";

/** One Double on the Flexible plan for two, from one day to another counted from today. */
export const stayOf = (from: number, to: number, more = {}) => ({
  roomType: "DBL",
  ratePlan: "BAR",
  checkIn: day(from),
  checkOut: day(to),
  adults: 2,
  ...more,
});

/** A hotel from `openHotel` that sells Doubles at 100 and Singles at 60, with a model channel. */
export async function openDesk(base: Runtime, { mappings = MAPPINGS, ...options } = {}) {
  const [channel, other] = [modelChannel("model"), modelChannel("other")];
  const connectors = [channel.connector, other.connector, ...base.connectors];
  const hotel = await openHotel(base, { horizon: 20, connectors, ...options });
  const { runtime, api, property } = hotel;
  await hotel.set("DBL/BAR", 0, 30, { price: "100" });
  await hotel.set("SGL/BAR", 0, 30, { price: "60" });
  const link = await connect(hotel, channel, mappings);
  const deliverTo = async (id: string, text: string) =>
    applyMessage(runtime, await storeMessage(runtime.db, id, text, runtime.now()));
  const list = async (filters = {}) => (await api.reservations.list({ property, ...filters })).items;
  return {
    ...hotel,
    channel,
    other,
    link,
    deliverTo,
    /** Gives the id of the first reservation in the message. */
    deliver: async (...revisions) =>
      (await deliverTo(link.id, JSON.stringify(revisions))).reservations[0]?.id,
    book: (stays, more = {}) =>
      api.reservations.create({ property, guestName: "Ada Example", stays, ...more }),
    get: (id: string) => api.reservations.get({ property, id }),
    list,
    references: async (filters = {}) => (await list(filters)).map(({ externalId }) => externalId),
    /** Tonight and the next five nights. */
    sold: async (row = "DBL") => (await hotel.read(row, 0, 5)).sold,
  };
}
