import { ERROR_CODE } from "../ota/replies";
import { soapPush } from "../ota/reservations";
import { ROOM_LIST, updateServices } from "../ota/services";
import { securityHeader } from "../ota/soap";
import { soapChannel } from "../ota/soap-channel";

export const siteconnect = soapChannel({
  id: "siteconnect",
  name: "SiteConnect",
  credentialFields: ["username", "password"],
  services: {
    OTA_HotelAvailRQ: ROOM_LIST,
    ...updateServices({ needsRateCode: true, offersThroughStays: true }),
  },
  wrongLoginCode: ERROR_CODE.system,
  checksAction: true,
  push: soapPush(securityHeader),
});
