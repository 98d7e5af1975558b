import type { Runtime } from "@/server/runtime";
import { day, openHotel } from "./hotel";
import { connect, modelChannel } from "./model-channel";

/** A hotel whose Double sells at 100, on a model channel. Unless `synced` is false, the channel is up to date. */
export async function openSyncedHotel(base: Runtime, { synced = true, horizon = 90, ...overrides } = {}) {
  const channel = modelChannel("model", overrides);
  const hotel = await openHotel(base, { horizon, connectors: [channel.connector] });
  await hotel.set("DBL/BAR", 0, 100, { price: "100" });
  const link = await connect(hotel, channel);
  if (synced) {
    await link.sync();
    channel.messages.length = 0;
    channel.calls.length = 0;
  }
  const { api, property } = hotel;
  const problems = async () => (await api.problems.list({ property })).items;
  return { ...hotel, channel, link, problems, connection: { property, id: link.id } };
}

export const update = (room, rate, from, to, values) => ({
  channelRoom: `r-${room}`,
  channelRate: rate,
  from: day(from),
  to: day(to),
  values,
});
