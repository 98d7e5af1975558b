import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { ChannelRoomRate } from "../contract/account";
import { type ApaleoLink, CHANNEL_CODE } from "./account";
import { listCore } from "./call";

/** The rate plans that the hotel has opened to channel managers. */
export async function listRoomRates(link: ApaleoLink): Promise<ChannelRoomRate[]> {
  const query = new URLSearchParams({
    propertyId: link.hotelCode,
    channelCodes: CHANNEL_CODE,
    expand: "unitGroup",
  });
  const plans = await listCore(link, "ratePlans", {
    purpose: "Rooms and rates",
    path: `/rateplan/v1/rate-plans?${query}`,
  });
  if (!plans) throw new ChannelFailure("refused", msg("apaleo.needsSetUpScope"));
  return plans.flatMap((plan) => {
    const [channelRoom, channelRate] = [plan.text("unitGroup.id"), plan.text("id")];
    if (!channelRoom || !channelRate) return [];
    const names = {
      roomName: plan.text("unitGroup.name") ?? channelRoom,
      rateName: plan.text("name") ?? channelRate,
    };
    return [
      {
        channelRoom,
        channelRate,
        ...names,
        maxAdults: Number(plan.text("unitGroup.maxPersons")) || undefined,
      },
    ];
  });
}
