import type { SandboxChannel } from "../core/channel";
import { soapPush } from "../ota/reservations";
import { ROOM_LIST, updateServices } from "../ota/services";
import { securityHeader } from "../ota/soap";
import { soapChannel } from "../ota/soap-channel";

const channel = soapChannel({
  id: "thn",
  name: "The Hotel Network",
  credentialFields: ["username", "password"],
  services: { OTA_HotelAvailRQ: ROOM_LIST, ...updateServices() },
  push: soapPush(securityHeader),
  // Rates are to follow the reply to the availability of the same nights.
  notesOn({ name }, hotelCode, { log }) {
    const previous = log
      .list({ channel: "thn", hotelCode })
      .findLast(({ operation }) => operation !== "push");
    return name === "OTA_HotelRateAmountNotifRQ" && previous?.operation !== "availability"
      ? ["rates-alone"]
      : [];
  },
});

export const thn: SandboxChannel = {
  ...channel,
  whyHotelIsInvalid: (hotel, others) =>
    hotel.pricing === "occupancy"
      ? "The Hotel Network has no occupancy pricing."
      : channel.whyHotelIsInvalid(hotel, others),
};
