import type { ChannelRoomRate } from "../connector";
import type { XmlElement } from "../xml/parse";
import { nest, xmlDocument } from "../xml/write";
import { type BookingLink, call, expectRoot, fieldOf } from "./call";

function roomRatesOf(room: XmlElement): ChannelRoomRate[] {
  const channelRoom = fieldOf(room, "id");
  return room.all("rates/rate").flatMap((rate) => {
    const channelRate = fieldOf(rate, "id");
    if (!channelRoom || !channelRate) return [];
    return {
      channelRoom,
      roomName: fieldOf(room, "room_name") ?? channelRoom,
      channelRate,
      rateName: fieldOf(rate, "rate_name") ?? channelRate,
      maxAdults: Number(fieldOf(rate, "max_persons")) || undefined,
      // A child rate refuses whatever it takes from its parent, and the list does not say what that is.
      readOnly: ["readonly", "is_child_rate"].some((flag) => /^(?:1|true)$/.test(fieldOf(rate, flag) ?? "")),
    };
  });
}

export async function listRoomRates(link: BookingLink): Promise<ChannelRoomRate[]> {
  const reply = await call(link, "roomrates", xmlDocument(nest("request/hotel_id", link.hotelCode)));
  return expectRoot(reply, ["rooms", "roomrates"], link.now()).descendants("room").flatMap(roomRatesOf);
}
