import { z } from "zod";
import { hotelsOfAccount } from "../core/accounts";
import type { ChannelRequest, Received, Reply, SandboxChannel, World } from "../core/channel";
import { textReply } from "../core/http";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { find, type XmlElement } from "../xml/read-xml";
import { element, type Markup } from "../xml/write-xml";
import { entriesOf, expectChildren, requiredAttribute } from "./elements";
import { readAvailStatus, readRateAmount } from "./read-updates";
import { clientFault, ERROR_CODE, ERROR_TYPE, invalid, missing, OtaError, soapReply } from "./replies";
import { pushReservation } from "./reservations";
import { listRooms } from "./room-list";
import { CONTENT_TYPE, OTA, readEnvelope, rootAttributes } from "./soap";
import { applyUpdates, type ReadValues } from "./updates";

const CHANNEL = "siteconnect";

interface Service {
  operation: Operation;
  /** The path to the element that holds HotelCode. */
  hotelPath: string[];
  /** Returns what follows Success in the reply. */
  answer(message: XmlElement, hotel: Hotel, world: World): Markup[];
}

const SERVICES = new Map<string, Service>([
  [
    "OTA_HotelAvailRQ",
    {
      operation: "room-list",
      hotelPath: [
        "AvailRequestSegments",
        "AvailRequestSegment",
        "HotelSearchCriteria",
        "Criterion",
        "HotelRef",
      ],
      answer: listRooms,
    },
  ],
  ["OTA_HotelAvailNotifRQ", updateService("availability", "AvailStatusMessage", readAvailStatus)],
  ["OTA_HotelRateAmountNotifRQ", updateService("rates", "RateAmountMessage", readRateAmount)],
]);

const timeStampSchema = z.iso.datetime({ offset: true, local: true });

export const siteConnect: SandboxChannel = {
  id: CHANNEL,
  name: "SiteConnect",
  credentialFields: ["username", "password"],
  push: pushReservation,

  whyHotelIsInvalid({ hotelCode, rooms }) {
    const tooLong =
      [hotelCode, ...rooms.map(({ code }) => code)].find((code) => code.length > 16) ??
      rooms.flatMap(({ rates }) => rates).find(({ code }) => code.length > 64)?.code;
    if (!tooLong) return null;
    return `"${tooLong}" is too long: SiteConnect takes 16 characters for a hotel or room code, 64 for a rate's.`;
  },

  receive(request, world) {
    const unread = (reply: Reply): Received => ({ operation: "unknown", hotels: [], answer: () => reply });
    if (request.method !== "POST" || request.path !== "") {
      return unread(textReply(404, `SOAP requests are POSTed to /${CHANNEL}`));
    }
    if (request.headers["content-type"]?.toLowerCase().replace(/;\s*/, "; ") !== CONTENT_TYPE) {
      return unread(textReply(415, `Content-Type must be ${CONTENT_TYPE}`));
    }
    const { message, login, error } = readEnvelope(request.body);
    if (!message) return unread(clientFault(error));
    const service = message.namespace === OTA ? SERVICES.get(message.name) : undefined;
    if (!service) return unread(clientFault(`${message.name} is not an OpenTravel request of this service`));
    const action = message.name.replace("OTA_", "");
    if (soapAction(request) !== action) return unread(clientFault(`SOAPAction must be ${action}`));

    const account = login ? hotelsOfAccount(world.store.state, CHANNEL, login) : [];
    const hotelCode = find(message, ...service.hotelPath)?.attributes.HotelCode;
    const isNamed = (hotel: Hotel) => hotel.channel === CHANNEL && hotel.hotelCode === hotelCode;
    return {
      operation: service.operation,
      hotels: world.store.state.hotels.filter(isNamed),
      notes: /[\r\n]/.test(request.body.trim()) ? ["several-lines"] : [],
      answer: () =>
        reply(message, world, () => {
          const hotel = authorise(account, hotelCode);
          checkRoot(message);
          return service.answer(message, hotel, world);
        }),
    };
  },
};

function updateService(operation: Operation, entry: string, read: ReadValues): Service {
  const list = `${entry}s`;
  return {
    operation,
    hotelPath: [list],
    answer(message, hotel, world) {
      expectChildren(message, { POS: [0, 1], [list]: [1, 1] });
      applyUpdates(entriesOf(message, list, entry), read, hotel, world);
      return [];
    },
  };
}

function soapAction({ headers }: ChannelRequest): string {
  return String(headers.soapaction).replace(/^"(.*)"$/, "$1");
}

/** The specification fixes the words of both refusals. */
function authorise(account: Hotel[], hotelCode: string | undefined): Hotel {
  if (account.length === 0) {
    throw new OtaError(ERROR_TYPE.authentication, undefined, "Invalid Username and/or Password");
  }
  if (!hotelCode) throw missing("HotelCode");
  const hotel = account.find((candidate) => candidate.hotelCode === hotelCode);
  if (hotel) return hotel;
  throw new OtaError(
    ERROR_TYPE.authorisation,
    ERROR_CODE.hotel,
    `Hotel not found for HotelCode=${hotelCode}`,
  );
}

function checkRoot(message: XmlElement): void {
  requiredAttribute(message, "EchoToken");
  if (Number(requiredAttribute(message, "Version")) !== 1) throw invalid("Version must be 1.0");
  const sentAt = requiredAttribute(message, "TimeStamp");
  if (!timeStampSchema.safeParse(sentAt).success)
    throw invalid(`TimeStamp "${sentAt}" is not a date and time`);
}

/** Success or Errors, never both, under the request's own EchoToken. Inference: errors come with a 200. */
function reply(request: XmlElement, world: World, answer: () => Markup[]): Reply {
  const root = rootAttributes(request.attributes.EchoToken || undefined, world.now());
  const write = (...content: Markup[]) =>
    soapReply(200, element(request.name.replace(/RQ$/, "RS"), root, content));
  try {
    return write(element("Success"), ...answer());
  } catch (error) {
    if (error instanceof OtaError) return write(error.toMarkup());
    throw error;
  }
}
