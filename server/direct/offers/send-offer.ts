import { uniqBy } from "es-toolkit";
import { z } from "zod";
import { type Catalog, findRoomRate, findRoomType } from "@/domain/catalog";
import { guestPaths } from "@/domain/direct/selection";
import { checkDates, partyFields } from "@/domain/direct/selection-input";
import {
  countInput,
  flagInput,
  moneyInput,
  nameInput,
  nightInput,
  referenceInput,
  textInput,
} from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { LANGUAGE_CODES } from "@/domain/language";
import { moneyParam, msg, sentences } from "@/domain/message";
import { addDays, DAY_MS, type Night, startOfDay } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { guestsOf, type Stay } from "@/domain/reservations/revision";
import { type Market, quote } from "@/domain/selling/quote";
import { authorize, inProperty } from "@/server/access/authorize";
import { type Caller, languageOfCaller } from "@/server/access/caller";
import { removeCards } from "@/server/channels/cards";
import { withTaxes } from "@/server/channels/contract/sales";
import { only } from "@/server/db/database";
import { offers } from "@/server/db/schema/offers";
import { announce } from "@/server/events";
import { checkExceptions } from "@/server/reservations/manual/edit-reservation";
import { loadMarket } from "@/server/reservations/quotes/load-market";
import { hashToken, newToken } from "@/server/secrets";
import { holdRooms } from "@/server/store/holds";
import { withBookings } from "@/server/store/load-catalog";
import { findPageConnection, loadPageSetup, takesBookings } from "../page-setup";
import { stayOf } from "../price-rooms";
import { mailOffer } from "./mail-offer";

const MAX_OPTIONS = 5;

const optionInput = z.strictObject({
  roomType: referenceInput,
  ratePlan: referenceInput,
  /** In place of the calendar's. Only a manager may give one. */
  nightlyPrice: moneyInput.optional(),
  /** The total that the desk saw. If it is now another, nothing is sent. */
  expectedTotal: moneyInput.optional(),
});

export const sendOfferInput = inProperty.extend({
  ...{ checkIn: nightInput, checkOut: nightInput, adults: partyFields.adults },
  childAges: partyFields.childAges.default([]),
  options: z
    .array(optionInput)
    .min(1, asIssue(msg("offers.chooseOne")))
    .max(MAX_OPTIONS),
  guestName: nameInput.transform(removeCards),
  /** Without one, the desk passes the link on by itself. It is not kept. */
  email: z
    .email(asIssue(msg("input.notEmail")))
    .max(200)
    .optional(),
  /** Of that mail. By default the sender's. */
  language: z.enum(LANGUAGE_CODES).optional(),
  note: textInput(1000).transform(removeCards).default(""),
  days: countInput(1, 30),
  /** Takes one room of each offered room type off sale until the offer ends. */
  hold: flagInput.default(false),
});
type Input = z.output<typeof sendOfferInput>;

/** The options are priced from the hotel's own calendar, as a booking at the desk is, and keep that price. */
export async function sendOffer(caller: Caller, input: Input) {
  const { property, role, today } = await authorize(caller, input.property, "edit-reservations");
  checkExceptions(role, { stays: input.options });
  at("checkOut", () => checkDates(input));
  const link = newToken();

  const { offer, setup } = await withBookings(caller.db, property.id, async (tx, catalog) => {
    const page = await findPageConnection(caller, tx, property.code);
    const setup = page && (await loadPageSetup(caller, tx, catalog, page.id));
    if (!setup || !takesBookings(setup)) throw new Refusal(msg("offers.needsPage"), "conflict");
    const market = await loadMarket(tx, catalog, today, [input]);
    const priced = input.options.map((option, index) =>
      at(`options[${index}]`, () => price(market, catalog, input, option)),
    );
    const options = uniqBy(priced, ({ room, rate }) => `${room}/${rate}`);

    const now = caller.now();
    const { guestName, note } = input;
    const row = {
      ...{ propertyId: property.id, guestName, note, options, currency: catalog.property.currency },
      ...{ link: caller.cipher.encrypt(link), linkHash: hashToken(link), author: caller.user.name },
      ...{ createdAt: now, expiresAt: expiryOf(input.checkIn, input.days, property.timezone, now) },
    };
    const offer = only(await tx.insert(offers).values(row).returning());
    if (input.hold)
      await holdRooms(
        tx,
        catalog,
        { id: offer.id, stays: roomsToHold(market, catalog, options), until: offer.expiresAt },
        now,
      );
    await announce(tx, { propertyId: property.id, topic: "reservations" });
    return { offer, setup };
  });

  const url = caller.bookingUrl + guestPaths(property.code).offer(link);
  const { email, language = languageOfCaller(caller) } = input;
  return {
    id: offer.id,
    url,
    mailed: email ? await mailOffer(caller, setup, offer, { email, language, url }) : false,
  };
}

/** No later than the end of the day of arrival. */
function expiryOf(checkIn: Night, days: number, timezone: string, now: Date): Date {
  return new Date(
    Math.min(now.getTime() + days * DAY_MS, startOfDay(addDays(checkIn, 1), timezone).getTime()),
  );
}

function price(market: Market, catalog: Catalog, input: Input, option: Input["options"][number]): Stay {
  const { checkIn, checkOut, adults, childAges } = input;
  const { currency } = catalog.property;
  const [nightlyPrice, expected] = (["nightlyPrice", "expectedTotal"] as const).map((field) => {
    const given = option[field];
    return given === undefined ? undefined : at(field, () => parseMoney(given, currency));
  });
  if (nightlyPrice !== undefined && nightlyPrice < 0)
    throw new Refusal(faultAt("nightlyPrice", msg("booking.priceNegative")));
  const roomRate = findRoomRate(catalog, option.roomType, option.ratePlan);
  const request = { checkIn, checkOut, adults, childAges };
  const quoted = quote(market, roomRate, request, { nightlyPrice });
  if (quoted.reasons.length > 0)
    throw new Refusal(msg("booking.unsellable", { reasons: sentences(quoted.reasons) }), "conflict");

  const stay = stayOf(roomRate, request, quoted);
  if (expected === undefined || expected === withTaxes(stay)) return stay;
  const totals = { seen: moneyParam(expected, currency), total: moneyParam(withTaxes(stay), currency) };
  throw new Refusal(msg("booking.totalChanged", totals), "conflict");
}

/** One of each room type, since the guest may choose any. A whole and one of its parts may not both be there. */
function roomsToHold({ rooms }: Market, catalog: Catalog, options: Stay[]): Stay[] {
  const stays = uniqBy(options, ({ room }) => room);
  for (const stay of stays) {
    const roomType = findRoomType(catalog, stay.room ?? "");
    if (rooms.whyNot(roomType, stay, guestsOf(stay)).length > 0)
      throw new Refusal(faultAt("hold", msg("offers.cannotHold", { name: roomType.name })), "conflict");
    rooms.take({ ...stay, roomTypeId: roomType.id, guests: guestsOf(stay) });
  }
  return stays;
}
