import type { SandboxChannel, World } from "../core/channel";
import { Refusal } from "../core/refusal";
import { type Hotel, type HotelSetup, newHotel } from "../core/state";

export function putHotel({ store }: World, channel: SandboxChannel, setup: HotelSetup): Hotel {
  const onChannel = store.state.hotels.filter((hotel) => hotel.channel === channel.id);
  const existing = onChannel.find((hotel) => hotel.hotelCode === setup.hotelCode);
  const others = onChannel.filter((hotel) => hotel !== existing);

  const missing = channel.credentialFields.filter((field) => !setup.credentials[field]);
  if (missing.length > 0) throw new Refusal(`${channel.name} credentials need ${missing.join(" and ")}.`);
  const reason = whyCodesRepeat(setup) ?? channel.whyHotelIsInvalid(setup, others);
  if (reason) throw new Refusal(reason);

  const settings = {
    ...setup,
    credentials: Object.fromEntries(
      Object.entries(setup.credentials).filter(([field]) => channel.credentialFields.includes(field)),
    ),
    inbound: setup.inbound === undefined ? existing?.inbound : setup.inbound,
  };
  // Changed in place, because hung requests and waiting pushes hold on to the hotel.
  const hotel = existing ? Object.assign(existing, settings) : newHotel(settings);
  if (!existing) store.state.hotels.push(hotel);
  store.changed();
  return hotel;
}

function whyCodesRepeat({ rooms }: HotelSetup): string | null {
  const repeated = (listed: { code: string }[]) =>
    listed.find(({ code }, index) => listed.findIndex((other) => other.code === code) < index);
  const room = repeated(rooms);
  if (room) return `Room ${room.code} is listed twice.`;
  for (const { code, rates } of rooms) {
    const rate = repeated(rates);
    if (rate) return `Rate ${rate.code} is listed twice for room ${code}.`;
  }
  return null;
}
