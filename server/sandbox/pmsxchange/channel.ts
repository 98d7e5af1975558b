import type { ChannelRequest, SandboxChannel, World } from "../core/channel";
import { soapReply } from "../ota/replies";
import { updateServices } from "../ota/services";
import type { Envelope } from "../ota/soap";
import { soapChannel } from "../ota/soap-channel";
import { find } from "../xml/read-xml";
import { nest } from "../xml/write-xml";
import { receiveImport } from "./import";
import { CONFIRMATION, PULL } from "./reservations";
import { UPLOAD } from "./upload";

const CHANNEL = "pmsxchange";
const MAX_BYTES = 2_000_000;

/** The guidelines give this fault's code and words. */
function turnAway({ body }: ChannelRequest) {
  if (Buffer.byteLength(body) <= MAX_BYTES) return undefined;
  const words = nest("faultstring", "Unable to process message. Payload too large");
  return soapReply(500, nest("soap:Fault", nest("faultcode", "soap:Server"), words));
}

/** A confirmation has no POS, so there the token alone says who is calling. */
function credentialsIn({ message, login }: Envelope, { store }: World) {
  const isUpload = message?.name === "OTA_HotelResNotifRQ";
  const sender = isUpload ? find(message, "HotelReservations", "HotelReservation") : message;
  const requestor = find(sender, "POS", "Source", "RequestorID")?.attributes;
  const own = store.state.hotels.find(
    ({ channel, credentials }) => channel === CHANNEL && credentials.username === login?.username,
  );
  const stated = isUpload || requestor?.Type === "22" ? requestor?.ID : undefined;
  const requestorId = message?.name === "OTA_NotifReportRQ" ? own?.credentials.requestorId : stated;
  return login && requestorId ? { ...login, requestorId } : undefined;
}

const soap = soapChannel({
  id: CHANNEL,
  name: "SiteMinder pmsXchange",
  credentialFields: ["username", "password", "requestorId"],
  services: {
    ...updateServices({
      severalRooms: true,
      weekdayFlags: true,
      noOverlaps: true,
      datesOnRate: true,
      mostAdultsPriced: 5,
      // Inference: only SiteConnect's documents let a maximum stay go without a time.
      maximumNeedsTime: true,
    }),
    OTA_ReadRQ: PULL,
    OTA_NotifReportRQ: CONFIRMATION,
    OTA_HotelResNotifRQ: UPLOAD,
  },
  credentialsIn,
  turnAway,
  notesOn({ attributes }, _, { log }) {
    const token = `EchoToken="${attributes.EchoToken}"`;
    return log.list({ channel: CHANNEL }).some(({ body }) => body.slice(0, 2000).includes(token))
      ? ["repeated-token"]
      : [];
  },
});

export const pmsxchange: SandboxChannel = {
  ...soap,
  receive: (request, world) => receiveImport(CHANNEL, request, world) ?? soap.receive(request, world),
};
