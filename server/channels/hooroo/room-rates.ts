import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import { readRoomList } from "../ota/room-list";
import { cite } from "../reply-failure";
import { type HoorooLink, NAME } from "./account";
import { call } from "./call";

export async function listRoomRates(link: HoorooLink): Promise<ChannelRoomRate[]> {
  const { root, errors } = await call(link, "Rooms and rates", "properties/{hotel}.xml");
  if (!root || errors.length > 0) {
    const words = cite(errors.map((error) => error.words));
    throw new ChannelFailure(
      "refused",
      words ? msg("call.noRoomList", { channel: NAME, words }) : msg("hooroo.emptyRoomList"),
    );
  }
  return readRoomList(root).map(({ flags: _, ...rate }) => rate);
}
