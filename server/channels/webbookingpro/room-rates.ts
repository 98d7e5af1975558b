import { msg } from "@/domain/message";
import type { ChannelRoomRate } from "../contract/account";
import { NEW_HOTEL, type WbpLink } from "./account";
import { call, callForList, idIn } from "./call";

/** The room of a rate plan that every room has. */
const EVERY_ROOM = "0";

export async function check(link: WbpLink): Promise<void> {
  await call(link, "Health check", "HealthCheck");
  if (link.hotelCode !== NEW_HOTEL) await call(link, "Set-up", "SetupProperty");
}

export async function listRoomRates(link: WbpLink): Promise<ChannelRoomRate[]> {
  const rooms = await callForList(link, "Rooms", "GetRoomTypes", "Rooms");
  const plans = await callForList(link, "Rate plans", "GetRatePlans", "RatePlans");
  return rooms.flatMap((room) =>
    plans.flatMap((plan) => {
      const [channelRoom, channelRate] = [idIn(room, "room_id"), idIn(plan, "rate_id")];
      if (!channelRoom || !channelRate || ![channelRoom, EVERY_ROOM].includes(idIn(plan, "room_id") ?? ""))
        return [];
      const isDorm = room.at("dorm").value === true;
      return {
        channelRoom,
        roomName: room.text("label") ?? room.text("title") ?? channelRoom,
        channelRate,
        rateName: plan.text("title") ?? channelRate,
        maxAdults: isDorm ? 1 : Number(room.text("maxPersons") ?? room.text("occupancy")) || undefined,
        readOnly: false,
        note: isDorm ? msg("webbookingpro.dormitory") : undefined,
      };
    }),
  );
}
