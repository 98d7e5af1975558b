import { z } from "zod";
import { hotelsOfAccount } from "../core/accounts";
import type { ChannelRequest, Received, Reply, SandboxChannel, World } from "../core/channel";
import { textReply } from "../core/http";
import type { Hotel, HotelSetup } from "../core/state";
import type { XmlElement } from "../xml/read-xml";
import { element, type Markup } from "../xml/write-xml";
import { requiredAttribute } from "./elements";
import { clientFault, ERROR_CODE, ERROR_TYPE, invalid, missing, OtaError, soapReply } from "./replies";
import type { Service } from "./services";
import { sellIncludedGuests } from "./shop-front";
import { CONTENT_TYPE, type Envelope, OTA, readEnvelope, rootAttributes } from "./soap";

/** What sets one channel that takes OpenTravel in SOAP apart from the others. */
interface SoapProfile extends Pick<SandboxChannel, "id" | "name" | "credentialFields" | "push"> {
  /** By the name of the request. */
  services: Record<string, Service>;
  /** The credentials that a request shows; by default, its WS-Security token. */
  credentialsIn?(envelope: Envelope, world: World): Hotel["credentials"] | undefined;
  /** The code that goes with the error of a wrong user name or password. */
  wrongLoginCode?: string;
  /** The SOAPAction must be the request's name without "OTA_". */
  checksAction?: boolean;
  /** Answers a request before it is read. */
  turnAway?(request: ChannelRequest): Reply | undefined;
  /** Where a request goes against the channel's recommendations. */
  notesOn?(message: XmlElement, hotelCode: string | undefined, world: World): string[];
}

const timeStampSchema = z.iso.datetime({ offset: true, local: true });

export function whyCodesAreTooLong(channel: string, { hotelCode, rooms }: HotelSetup): string | null {
  const tooLong =
    [hotelCode, ...rooms.map(({ code }) => code)].find((code) => code.length > 16) ??
    rooms.flatMap(({ rates }) => rates).find(({ code }) => code.length > 64)?.code;
  if (!tooLong) return null;
  return `"${tooLong}" is too long: ${channel} takes 16 characters for a hotel or room code, 64 for a rate's.`;
}

export function soapChannel(profile: SoapProfile): SandboxChannel {
  const { id, name, credentialFields, push } = profile;
  return {
    ...{ id, name, credentialFields, push },
    shopFront: sellIncludedGuests,
    whyHotelIsInvalid: (hotel) => whyCodesAreTooLong(name, hotel),
    receive: (request, world) => receive(profile, request, world),
  };
}

function receive(profile: SoapProfile, request: ChannelRequest, world: World): Received {
  const unread = (reply: Reply): Received => ({ operation: "unknown", hotels: [], answer: () => reply });
  if (request.method !== "POST" || request.path !== "") {
    return unread(textReply(404, `SOAP requests are POSTed to /${profile.id}`));
  }
  if (request.headers["content-type"]?.toLowerCase().replace(/;\s*/, "; ") !== CONTENT_TYPE) {
    return unread(textReply(415, `Content-Type must be ${CONTENT_TYPE}`));
  }
  const turnedAway = profile.turnAway?.(request);
  if (turnedAway) return unread(turnedAway);
  const envelope = readEnvelope(request.body);
  const { message, error } = envelope;
  if (!message) return unread(clientFault(error));
  const known = message.namespace === OTA && Object.hasOwn(profile.services, message.name);
  const service = known ? profile.services[message.name] : undefined;
  if (!service) return unread(clientFault(`${message.name} is not an OpenTravel request of this service`));
  const action = message.name.replace("OTA_", "");
  if (profile.checksAction && String(request.headers.soapaction).replace(/^"(.*)"$/, "$1") !== action) {
    return unread(clientFault(`SOAPAction must be ${action}`));
  }

  const credentials = profile.credentialsIn ? profile.credentialsIn(envelope, world) : envelope.login;
  const account = credentials ? hotelsOfAccount(world.store.state, profile.id, credentials) : [];
  const hotelCode = service.hotelCodeIn(message, account);
  const isNamed = (hotel: Hotel) => hotel.channel === profile.id && hotel.hotelCode === hotelCode;
  return {
    operation: service.operation,
    hotels: world.store.state.hotels.filter(isNamed),
    notes: [
      ...(/[\r\n]/.test(request.body.trim()) ? ["several-lines"] : []),
      ...(profile.notesOn?.(message, hotelCode, world) ?? []),
    ],
    answer: () =>
      reply(message, service, world, () => {
        const hotel = authorise(profile, account, hotelCode);
        checkRoot(message);
        return service.answer(message, hotel, world);
      }),
  };
}

/** SiteConnect's specification fixes the words of both refusals. */
function authorise({ wrongLoginCode }: SoapProfile, account: Hotel[], hotelCode: string | undefined): Hotel {
  if (account.length === 0) {
    throw new OtaError(ERROR_TYPE.authentication, wrongLoginCode, "Invalid Username and/or Password");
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
function reply(request: XmlElement, { replyName }: Service, world: World, answer: () => Markup[]): Reply {
  const root = rootAttributes(request.attributes.EchoToken || undefined, world.now());
  const write = (...content: Markup[]) =>
    soapReply(200, element(replyName ?? request.name.replace(/RQ$/, "RS"), root, content));
  try {
    return write(element("Success"), ...answer());
  } catch (error) {
    if (error instanceof OtaError) return write(error.toMarkup());
    throw error;
  }
}
