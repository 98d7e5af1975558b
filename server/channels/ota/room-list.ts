import { ChannelFailure } from "../channel-failure";
import type { ChannelRoomRate } from "../connector";
import type { XmlElement } from "../xml/parse";
import { nest, tag } from "../xml/write";
import { type OtaRequest, otaRequest } from "./message";
import type { OtaReply } from "./reply";

export function roomListRequest(hotelCode: string, now: Date): OtaRequest {
  const criteria = nest("HotelSearchCriteria/Criterion", tag("HotelRef", { HotelCode: hotelCode }));
  const segment = tag("AvailRequestSegment", { AvailReqType: "Room" }, criteria);
  return otaRequest(
    "OTA_HotelAvailRQ",
    { AvailRatesOnly: "true" },
    now,
    nest("AvailRequestSegments", segment),
  );
}

function roomRatesOf(stay: XmlElement): ChannelRoomRate[] {
  const room = stay.first("RoomTypes/RoomType");
  const channelRoom = room?.text("@RoomTypeCode");
  if (!room || !channelRoom) return [];
  const adults = room.all("Occupancy").find((entry) => (entry.text("@AgeQualifyingCode") ?? "10") === "10");

  return stay.all("RatePlans/RatePlan").flatMap((rate) => {
    const channelRate = rate.text("@RatePlanCode");
    if (!channelRate) return [];
    return {
      channelRoom,
      roomName: room.text("RoomDescription/@Name") ?? channelRoom,
      channelRate,
      rateName: rate.text("RatePlanDescription/@Name") ?? channelRate,
      maxAdults: Number(adults?.text("@MaxOccupancy")) || undefined,
      readOnly: rate.texts("AdditionalDetails/AdditionalDetail/@Code").includes("NO_UPDATES"),
    };
  });
}

export function readRoomList(reply: OtaReply): ChannelRoomRate[] {
  if (reply.kind === "refused") {
    throw new ChannelFailure("refused", `The channel did not list its rooms: ${reply.reason}`);
  }
  return reply.payload.all("RoomStays/RoomStay").flatMap(roomRatesOf);
}
