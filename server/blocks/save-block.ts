import { omitBy, pick } from "es-toolkit";
import { z } from "zod";
import { roomsToSpare } from "@/domain/calendar";
import { type Catalog, findRoomType } from "@/domain/catalog";
import { editableNights } from "@/domain/edits/plan-change";
import { readPrice } from "@/domain/edits/rate-values";
import { MAX_INVENTORY } from "@/domain/fields";
import {
  codeInput,
  countInput,
  flagInput,
  moneyInput,
  nameInput,
  nightInput,
  referenceInput,
  textInput,
} from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg, nightParam, reversedRange } from "@/domain/message";
import { daysBetween, type Night, nightsIn, span, spanOfNights } from "@/domain/night";
import { at, faultAt, Refusal } from "@/domain/refusal";
import {
  EMAIL_KINDS,
  GROUP_PAYS,
  isOpen,
  MAX_BLOCK_NIGHTS,
  MAX_OTHER_CONTACTS,
  OPEN_STATUSES,
  PHONE_KINDS,
} from "@/domain/selling/block";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { removeCards } from "@/server/channels/cards";
import type { Database } from "@/server/db/database";
import { type Block, findBlock, lookUpBlock } from "@/server/store/load-blocks";
import { loadCalendar } from "@/server/store/load-calendar";
import { withProperty } from "@/server/store/load-catalog";
import { checkVersion } from "@/server/version";
import { blockVersion, describeBlock, inBlockAsRead } from "./get-block";
import { lineTermsInput, readLineTerms } from "./line-terms";
import { type BlockDraft, type BlockNight, CHANGEABLE, writeBlock } from "./write-block";

const roomsInput = z
  .array(
    z.strictObject({
      roomType: referenceInput,
      from: nightInput,
      to: nightInput,
      rooms: countInput(1, MAX_INVENTORY),
      price: moneyInput.nullish(),
      ...lineTermsInput.shape,
    }),
  )
  .min(1, asIssue(msg("block.roomsNeeded")))
  .max(5000);

const contactInput = z.strictObject({
  name: nameInput,
  company: textInput(200).optional(),
  email: textInput(200).optional(),
  phone: textInput(32).optional(),
  address: textInput(255).optional(),
  title: textInput(16).optional(),
  middleName: textInput(64).optional(),
  companyCode: textInput(16).optional(),
  companyCodeContext: textInput(32).optional(),
  emailKind: z.enum(EMAIL_KINDS).optional(),
  phoneKind: z.enum(PHONE_KINDS).optional(),
  mobile: textInput(32).optional(),
  fax: textInput(32).optional(),
});

const termsInput = z.strictObject({
  name: nameInput,
  rooms: roomsInput,
  status: z.enum(OPEN_STATUSES).optional(),
  cutOff: nightInput.nullish(),
  contact: contactInput.nullish(),
  otherContacts: z.array(contactInput).max(MAX_OTHER_CONTACTS).optional(),
  arrangements: z
    .strictObject({
      groupPays: z.enum(GROUP_PAYS).optional(),
      groupPaysFoodAndDrink: flagInput.optional(),
      bookingMethod: z
        .string()
        .regex(/^[0-9A-Z]{1,3}$/, asIssue(msg("block.badBookingMethod")))
        .optional(),
    })
    .optional(),
  description: textInput(2000).transform(removeCards).optional(),
  pickUpElsewhere: flagInput.optional(),
  /** Holds the rooms even where the hotel no longer has them. */
  overbook: flagInput.optional(),
});

export const createBlockInput = inProperty.extend({ code: codeInput, ...termsInput.shape });

export async function createBlock(caller: Caller, input: z.output<typeof createBlockInput>) {
  const { property, role, today } = await authorize(caller, input.property, "manage-reservations");
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const { code, status = "definite", cutOff = null, description = "", pickUpElsewhere = false } = input;
    if (await lookUpBlock(tx, property.id, code))
      throw new Refusal(faultAt("code", msg("block.exists", { code })), "conflict");
    checkCutOff(cutOff, today);
    const nights = readRooms(input.rooms, catalog, today);
    checkCutOffWithin(cutOff, nights);
    await save(
      tx,
      caller,
      catalog,
      undefined,
      { ...pick(input, CHANGEABLE), code, status, cutOff, description, pickUpElsewhere, nights },
      input.overbook,
    );
    return describeBlock(await findBlock(tx, property.id, code), catalog, role);
  });
}

/** An absent field is left alone. `rooms` replaces the nights that are still to come. */
export const updateBlockInput = inBlockAsRead.extend(termsInput.partial().shape);

export async function updateBlock(caller: Caller, input: z.output<typeof updateBlockInput>) {
  const { property, role, today } = await authorize(caller, input.property, "manage-reservations");
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const old = await findBlock(tx, property.id, input.block);
    checkVersion(input.version, blockVersion(old));
    if (old.connectionId) throw new Refusal(msg("block.changeThere", { code: old.code }), "conflict");
    if (!isOpen(old))
      throw new Refusal(msg("block.ended", { code: old.code, status: old.status }), "conflict");
    const { cutOff = old.cutOff } = input;
    const given = omitBy(pick(input, CHANGEABLE), (value) => value === undefined);
    if (cutOff !== old.cutOff) checkCutOff(cutOff, today);
    const nights = input.rooms
      ? [...old.nights.filter(({ night }) => night < today), ...readRooms(input.rooms, catalog, today)]
      : old.nights;
    if (input.rooms || cutOff !== old.cutOff) checkCutOffWithin(cutOff, nights);
    await save(tx, caller, catalog, old, { ...old, ...given, nights }, input.overbook);
    return describeBlock(await findBlock(tx, property.id, old.code), catalog, role);
  });
}

function checkCutOff(cutOff: Night | null, today: Night): void {
  if (cutOff && cutOff < today) throw new Refusal(faultAt("cutOff", msg("block.cutOffPassed")));
}

function checkCutOffWithin(cutOff: Night | null, nights: BlockNight[]): void {
  const last = spanOfNights(nights)?.to;
  if (cutOff && last && cutOff > last)
    throw new Refusal(faultAt("cutOff", msg("block.cutOffLate", { night: nightParam(last) })));
}

function readRooms(lines: z.output<typeof roomsInput>, catalog: Catalog, today: Night): BlockNight[] {
  const whole = span(lines);
  if (whole && daysBetween(whole.from, whole.to) >= MAX_BLOCK_NIGHTS)
    throw new Refusal(faultAt("rooms", msg("block.tooLong", { most: MAX_BLOCK_NIGHTS })));
  const seen = new Set<string>();
  return lines.flatMap((line, index) =>
    at(`rooms[${index}]`, () => {
      const reversed = reversedRange(line);
      if (reversed) throw new Refusal(faultAt("to", reversed));
      if (line.from < today) throw new Refusal(faultAt("from", msg("input.nightPast")));
      if (line.to > editableNights(today).to) throw new Refusal(faultAt("to", msg("input.tooFarAhead")));
      const roomType = at("roomType", () => findRoomType(catalog, line.roomType));
      if (roomType.retired)
        throw new Refusal(faultAt("roomType", msg("edit.retired", { name: roomType.name })));
      const text = line.price;
      const price = text == null ? null : at("price", () => readPrice(text, catalog.property.currency));
      const terms = readLineTerms(line, roomType, catalog.property.currency);
      return nightsIn(line).map((night) => {
        if (seen.has(roomType.id + night))
          throw new Refusal(
            faultAt("from", msg("block.listedTwice", { roomType: roomType.name, night: nightParam(night) })),
          );
        seen.add(roomType.id + night);
        return { roomTypeId: roomType.id, night, rooms: line.rooms, price, ...terms, takenElsewhere: 0 };
      });
    }),
  );
}

/** The check follows the write, whose transaction it can still roll back, so that it sees the true counts. */
async function save(
  tx: Database,
  caller: Caller,
  catalog: Catalog,
  old: Block | undefined,
  draft: BlockDraft,
  overbook = false,
) {
  await writeBlock(tx, catalog, old, draft, caller.now());
  const before = new Map(old?.nights.map(({ roomTypeId, night, rooms }) => [roomTypeId + night, rooms]));
  const grown = draft.nights.filter(
    ({ roomTypeId, night, rooms }) => rooms > (before.get(roomTypeId + night) ?? 0),
  );
  const range = spanOfNights(grown);
  if (overbook || !range) return;

  const calendar = await loadCalendar(tx, catalog, range);
  for (const roomType of catalog.roomTypes) {
    for (const { night, rooms } of grown.filter(({ roomTypeId }) => roomTypeId === roomType.id)) {
      const available = roomsToSpare(calendar, roomType, night);
      if (available >= 0) continue;
      throw new Refusal(
        msg("block.tooFewFree", {
          roomType: roomType.name,
          free: Math.max(0, rooms + available),
          night: nightParam(night),
          rooms,
        }),
        "conflict",
      );
    }
  }
}
