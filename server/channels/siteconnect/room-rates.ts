import type { ChannelRoomRate, Link } from "../connector";
import type { Credentials, Settings } from "../ota/account";
import { readRoomList, roomListRequest } from "../ota/room-list";
import { call } from "./call";

export async function listRoomRates(link: Link<Credentials, Settings>): Promise<ChannelRoomRate[]> {
  return readRoomList(await call(link, "Rooms and rates", roomListRequest(link.hotelCode, link.now())));
}
