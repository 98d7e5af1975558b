import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import { asMessage, msg, type Words } from "@/domain/message";
import { isNight } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import type { Host, Inbound } from "../contract/inbound";
import type { Purpose } from "../contract/purpose";
import type { Decision, Declined, KnownBooking, Order } from "../contract/sales";
import { Json } from "../json";
import { decodeText } from "../xml/decode";
import type { Settings } from "./account";
import { CONTENT_TYPE } from "./call";
import { corpCodesOf, matchingCodes } from "./rate-lists";
import { sameTerms } from "./read-agreement";
import { readDistributorId, readOrder, readStay, withoutCards, withoutGuests } from "./read-request";
import {
  cancellationIdOf,
  echo,
  idsOf,
  writeDetail,
  writeOffer,
  writeReceipt,
  writeSummary,
} from "./write-reply";

type DerbyHost = Host<Settings>;

const ERROR_CODES: Record<Declined["kind"], string> = {
  "unknown-booking": "ReservationNotFound",
  duplicate: "DuplicateReservation",
  unchangeable: "ModifyReservationProhibited",
  "unknown-room": "RoomTypeNotFound",
  "unknown-rate": "RatePlanNotFound",
  "sold-out": "NoAllotment",
  unavailable: "RoomRateNotAvailable",
  "other-price": "InvalidField",
};

/** An error under one of the protocol's codes. Any other `Refusal` is an invalid field. */
class Failure extends Refusal {
  constructor(
    readonly errorCode: string,
    words: Words,
    readonly supplierErrorCode?: string,
  ) {
    super(asMessage(words));
  }
}

const failure = ({ kind, reason }: Declined, codes = ERROR_CODES) => new Failure(codes[kind], reason, kind);

function confirmed(decision: Decision, codes = ERROR_CODES): KnownBooking {
  if (decision.kind === "confirmed") return decision.booking;
  throw failure(decision, codes);
}

/** Any of the ids finds a booking, but they must not name two. */
async function find(root: Json, host: DerbyHost): Promise<KnownBooking> {
  const externalId = root.text("reservationIds.distributorResId");
  const id = root.text("reservationIds.supplierResId") ?? root.text("reservationIds.derbyResId");
  const [found] = await host.bookings(!externalId && id ? { id } : { externalId: readDistributorId(root) });
  if (found && found.id === (id?.toLowerCase() ?? found.id)) return found;
  throw failure({ kind: "unknown-booking", reason: msg("answer.noSuchIds") });
}

async function liveCheck(root: Json, host: DerbyHost) {
  const enquiry = readStay(root);
  const offers = await host.offers({
    ...enquiry,
    channelRoom: root.text("productCandidate.roomId"),
    channelRate: root.text("productCandidate.rateId"),
    ...(root.at("isAfterPromotion").value === true && { promotions: { code: root.text("promoteCode") } }),
  });
  const asked = root.list("corpCodes").map((code) => code.text());
  const corporateOnly = root.at("onlyExactMatch").value === true && asked.length > 0;
  const echoed = ["hotelId", "stayRange", "roomCriteria", "productCandidate", "iata"];
  return {
    ...echo(root, echoed),
    roomRates: offers.flatMap((offer) => {
      const own = corpCodesOf(offer.product, host.terms.settings);
      // Only the codes that were asked for, so that one company does not learn another's.
      const corpCodes = own && matchingCodes(own, asked);
      const isShown = offer.reasons.length === 0 && (corpCodes ? corpCodes.length > 0 : !corporateOnly);
      return isShown ? { ...writeOffer(offer, enquiry.rooms, host.terms), corpCodes } : [];
    }),
  };
}

/** A corporate rate needs one of its codes, unless the booking has that rate already. */
async function readAllowedOrder(root: Json, externalId: string, host: DerbyHost): Promise<Order> {
  const order = readOrder(root, externalId, host.terms);
  const own = corpCodesOf(order, host.terms.settings);
  if (!own || matchingCodes(own, [root.text("corpCode")]).length > 0) return order;
  const [known] = externalId ? await host.bookings({ externalId }) : [];
  if (known?.details.stays.some(({ rate }) => rate === order.channelRate)) return order;
  const reason = msg("answer.corporateOnly", { channelRate: order.channelRate });
  throw failure({ kind: "unavailable", reason });
}

/** The token holds no room and no price: a booking is checked again, with or without it. */
async function prebook(root: Json, host: DerbyHost) {
  const declined = await host.check(await readAllowedOrder(root, "", host));
  if (declined) throw failure(declined);
  return { bookingToken: randomUUID() };
}

async function book(root: Json, host: DerbyHost, message: string) {
  const order = await readAllowedOrder(root, readDistributorId(root), host);
  return writeReceipt(confirmed(await host.book(order, message)), host.terms);
}

async function modify(root: Json, host: DerbyHost, message: string) {
  const known = await find(root, host);
  const order = await readAllowedOrder(root, known.details.externalId, host);
  // The booking already has these terms, with the deposit that a policy cannot state.
  if (sameTerms(root, Json.parse(known.message ?? ""))) order.terms = undefined;
  return writeReceipt(confirmed(await host.change(order, message)), host.terms);
}

async function cancel(root: Json, host: DerbyHost, message: string) {
  const decision = await host.cancel((await find(root, host)).details.externalId, message);
  const booking = confirmed(decision, { ...ERROR_CODES, unchangeable: "CancelReservationProhibited" });
  return {
    reservationIds: idsOf(booking.id, booking.details.externalId),
    cancellationId: cancellationIdOf(booking),
  };
}

async function list(root: Json, host: DerbyHost) {
  const [from = "", to = ""] = [root.text("dateRange.startDate"), root.text("dateRange.endDate")];
  if (!isNight(from) || !isNight(to) || to < from) throw new Refusal(msg("reading.dateRange"));
  const bookings = await host.bookings({ changed: { from, to } });
  return { reservations: bookings.map((booking) => writeSummary(booking, host.terms)) };
}

async function detail(root: Json, host: DerbyHost) {
  return { reservations: [writeDetail(await find(root, host), host.terms)] };
}

interface Service {
  purpose: Purpose;
  run(root: Json, host: DerbyHost, message: string): Promise<object>;
  /** It changes nothing, and its reply names no guest. */
  quiet?: boolean;
}

const DETAIL: Service = { purpose: "Reservation detail", run: detail };
const SERVICES = new Map<string, Service>([
  ["availability", { purpose: "Live check", run: liveCheck, quiet: true }],
  ["reservation/prebook", { purpose: "Prebook", run: prebook, quiet: true }],
  ["reservation/book", { purpose: "Reservation", run: book }],
  ["reservation/modify", { purpose: "Modification", run: modify }],
  ["reservation/cancel", { purpose: "Cancellation", run: cancel }],
  ["reservation/detail", DETAIL],
  ["reservations", { purpose: "Reservation list", run: list, quiet: true }],
]);

/** Never gzipped here: Next.js drops a route's Content-Encoding, and compresses the reply itself. */
const respond = (status: number, body: object) =>
  Response.json(body, { status, headers: { "content-type": CONTENT_TYPE } });

export const inbound: Inbound<Settings> = {
  signIn: "token",
  confirms: true,

  open({ body, headers }) {
    // The documents give the key both with and without its scheme.
    const password = headers.get("authorization")?.replace(/^Bearer\s+/i, "");
    const text = decodeText(body, headers.get("content-type"));
    // In damaged text, a guest's name would be stored with letters missing.
    const root = Json.parse(isUtf8(body) || !text.includes("\ufffd") ? text : "", withoutCards);
    // What is not JSON cannot be rid of its card by name, and is declined anyway.
    return {
      login: password ? { password } : null,
      message: root.isObject ? JSON.stringify(root.value) : "",
    };
  },

  answer: (_, receipt) =>
    receipt.kind === "unauthorized"
      ? Response.json({ error: "Key not authorized" }, { status: 403 })
      : Response.json(
          { errorCode: "InternalError", errorMessage: "reason" in receipt ? inEnglish(receipt.reason) : "" },
          { status: 500 },
        ),

  async serve(call, host) {
    const root = Json.parse(call.message);
    const logAs = withoutGuests(root);
    const path = call.path.filter(Boolean).join("/");
    // The list and the detail share one address.
    const isDetail = path === "reservations" && root.at("reservationIds").isObject;
    const service = call.method === "POST" ? (isDetail ? DETAIL : SERVICES.get(path)) : undefined;
    if (!service) {
      const note = msg("answer.noService", { services: [...SERVICES.keys()].join(", ") });
      const response = respond(404, { errorCode: "InvalidField", errorMessage: inEnglish(note) });
      return { response, purpose: "Request", outcome: "refused", note, logAs };
    }

    const { purpose, run, quiet } = service;
    try {
      if (!root.isObject) throw new Refusal(msg("reading.notJsonObject"));
      const { hotelCode } = host.terms;
      if ((root.text("hotelId") ?? hotelCode) !== hotelCode)
        throw new Failure("HotelNotFound", msg("answer.onlyHotel", { hotelCode }));
      const body = { header: root.at("header").value, ...(await run(root, host, call.message)) };
      const response = respond(200, body);
      return quiet ? { response, purpose, outcome: "quiet", logAs } : { response, purpose, outcome: "ok" };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { errorCode, supplierErrorCode } =
        error instanceof Failure ? error : new Failure("InvalidField", "");
      const response = respond(500, { errorCode, supplierErrorCode, errorMessage: error.message });
      return { response, purpose, outcome: "refused", note: error.said, logAs };
    }
  },
};
