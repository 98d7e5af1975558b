import { minBy } from "es-toolkit";
import { percentOf } from "@/domain/adjustment";
import { msg } from "@/domain/message";
import { addDays, daysBetween, type Night, type NightRange, nightsIn } from "@/domain/night";
import { at, Refusal } from "@/domain/refusal";
import { type Complimentary, MAX_BLOCK_NIGHTS, MAX_OTHER_CONTACTS } from "@/domain/selling/block";
import type { BlockNotice, Reading, StatedAmount, StatedCharges } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { payloadOf } from "../ota/soap";
import { faultOf, readAmount, readCount, readNight, unlessUnreadable } from "../reading";
import { parseXml, type XmlElement } from "../xml/parse";
import { readArrangements } from "./arrangements";
import { readContact } from "./contacts";

const MAX_BLOCKS = 100;
const MAX_ALLOCATIONS = 2000;
const MAX_AMOUNTS = 100;

/** The table's words, and OpenTravel's, which the document's own example uses. */
const ACTIONS = new Map<string, BlockNotice["action"]>([
  ...["create", "book", "commit", "modify"].map((word) => [word, "state"] as const),
  ["release", "release"],
  ["cancel", "cancel"],
]);

/** A message is read whole or not at all, since its sender takes one error to mean that none of it applied. */
export function readBlocks(message: string, { currency }: Account<unknown>): Reading {
  try {
    const payload = payloadOf(parseXml(message));
    if (payload.name !== "OTA_HotelInvBlockNotifRQ")
      throw new Refusal(msg("reading.notBlock", { payload: payload.name.slice(0, 60) }));
    const blocks = payload.all("InvBlocks/InvBlock");
    if (blocks.length === 0 || blocks.length > MAX_BLOCKS)
      throw new Refusal(msg("reading.blockCount", { most: MAX_BLOCKS }));
    return { revisions: [], faults: [], blocks: blocks.map((block) => readBlock(block, currency)) };
  } catch (error) {
    return {
      revisions: [],
      faults: [faultOf(error)],
    };
  }
}

function readBlock(block: XmlElement, currency: string): BlockNotice {
  const code = block.text("@InvBlockCode");
  if (!code || !/^[^/%]{1,64}$/.test(code)) throw new Refusal(msg("reading.blockCode"));
  return at(msg("reading.block", { code }), () => {
    const identity = { code, hotelCode: block.text("HotelRef/@HotelCode") ?? null };
    const action = ACTIONS.get(block.text("@TransactionAction")?.toLowerCase() ?? "");
    if (!action) throw new Refusal(msg("reading.blockAction"));
    if (action !== "state") return { ...identity, action };

    const roomTypes = block.all("RoomTypes/RoomType");
    const allocations = roomTypes.flatMap((room) => room.all("RoomTypeAllocations/RoomTypeAllocation"));
    if (allocations.length === 0 || allocations.length > MAX_ALLOCATIONS) {
      throw new Refusal(msg("reading.allocationCount", { most: MAX_ALLOCATIONS }));
    }
    const dates = block.first("InvBlockDates");
    // The document spells it both ways.
    const cutOff = dates?.text("@AbsoluteCutoff") ?? dates?.text("@AbsoluteCutOff");
    const [contact = null, ...others] = block
      .all("Contacts/Contact")
      .flatMap((one) => readContact(one) ?? []);
    return {
      ...identity,
      action,
      reportsPickUp: roomTypes.some((room) =>
        room.all("RoomTypeAllocations").some((list) => countOf(list) === "sold"),
      ),
      block: {
        code,
        name: (block.text("@InvBlockLongName") ?? block.text("@InvBlockName") ?? code).slice(0, 200),
        status: block.text("@InvBlockStatusCode") === "2" ? "definite" : "tentative",
        cutOff: cutOff ? readNight(cutOff, "cutOff") : null,
        contact,
        otherContacts: others.slice(0, MAX_OTHER_CONTACTS),
        arrangements: readArrangements(block.first("MethodInfo")),
        description: block.texts("BlockDescriptions/BlockDescription/Text").join("\n").slice(0, 2000),
        rooms: roomTypes.map((room) => readRoom(room, dates, currency)),
      },
    };
  });
}

/** OpenTravel's count types: 1 is the physical count, 2 and 3 are what is left, 4 and 5 what is sold. */
function countOf(list: XmlElement): "blocked" | "left" | "sold" {
  const type = list.text("@RoomTypePickUpStatus");
  return type === "4" || type === "5" ? "sold" : type === "2" || type === "3" ? "left" : "blocked";
}

/** An element's own nights, both ends included, or else the block's, which ends on the departure day. */
function rangeOf(element: XmlElement, dates: XmlElement | undefined): NightRange {
  const from = readNight(element.text("@Start") ?? dates?.text("@Start"), "firstNight");
  const days = /^P(\d{1,4})[DN]$/.exec(element.text("@Duration") ?? "")?.[1];
  const end = element.text("@End");
  const to = end
    ? readNight(end, "lastNight")
    : addDays(days ? addDays(from, Number(days)) : readNight(dates?.text("@End"), "departure"), -1);
  if (to < from) throw new Refusal(msg("reading.rangeReversed", { to, from }));
  return { from, to };
}

function readRoom(room: XmlElement, dates: XmlElement | undefined, currency: string) {
  const channelRoom = room.text("@RoomTypeCode");
  if (!channelRoom) throw new Refusal(msg("reading.roomCode"));

  const counts = new Map<Night, Partial<Record<ReturnType<typeof countOf>, number>>>();
  const free = new Map<Night, Complimentary>();
  for (const list of room.all("RoomTypeAllocations")) {
    const type = countOf(list);
    for (const allocation of list.all("RoomTypeAllocation")) {
      const units = readCount(allocation.text("@NumberOfUnits"), "rooms");
      if (units === undefined) throw new Refusal(msg("reading.allocationUnits", { channelRoom }));
      const range = rangeOf(allocation, dates);
      const complimentary = type === "sold" ? null : complimentaryOf(allocation);
      const tooLong = daysBetween(range.from, range.to) >= MAX_BLOCK_NIGHTS;
      for (const night of tooLong ? [] : nightsIn(range)) {
        const known = counts.get(night);
        counts.set(night, { ...known, [type]: (known?.[type] ?? 0) + units });
        if (complimentary) free.set(night, complimentary);
      }
      if (tooLong || counts.size > MAX_BLOCK_NIGHTS)
        throw new Refusal(msg("reading.blockTooLong", { most: MAX_BLOCK_NIGHTS }));
    }
  }

  const plans = room.all("RatePlans/RatePlan").map((plan) => {
    const amounts = amountsOf(plan, currency);
    return { ...rangeOf(plan, dates), amounts, charges: chargesOf(plan, amounts, currency) };
  });
  const nights = [...counts]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([night, { blocked, left = 0, sold = 0 }]) => {
      const { amounts = [], charges } = plans.find(({ from, to }) => from <= night && night <= to) ?? {};
      const complimentary = free.get(night);
      return { night, rooms: blocked ?? left + sold, takenElsewhere: sold, amounts, charges, complimentary };
    });
  return { channelRoom, nights };
}

function amountsOf(plan: XmlElement, currency: string): StatedAmount[] {
  const stated = plan.all("BaseByGuestAmts/BaseByGuestAmt");
  if (stated.length > MAX_AMOUNTS) throw new Refusal(msg("reading.tooManyAmounts", { most: MAX_AMOUNTS }));
  return stated.flatMap((element) => {
    const afterTax = element.text("@AmountAfterTax");
    const statedIn = element.text("@CurrencyCode") ?? plan.text("@CurrencyCode");
    const amount = readAmount(afterTax ?? element.text("@AmountBeforeTax"), currency, statedIn);
    const adults = readCount(element.text("@NumberOfGuests"), "guests") ?? 1;
    return amount ? { amount, afterTax: afterTax !== undefined, adults } : [];
  });
}

/** A factor alone earns one room. These hold no room, so one that cannot be read does not refuse the block. */
function complimentaryOf(allocation: XmlElement): Complimentary | null {
  const [rooms, perRoomsSold = null] = ["@CompRoomQuantity", "@CompRoomFactor"].map((path) =>
    unlessUnreadable(() => readCount(allocation.text(path), "rooms")),
  );
  return rooms === 0 || !(rooms || perRoomsSold)
    ? null
    : { rooms: rooms ?? 1, perRoomsSold: perRoomsSold || null };
}

/** A percent is of the single rate. Where several amounts are for one kind of guest, the highest is taken. */
function chargesOf(plan: XmlElement, amounts: StatedAmount[], currency: string): StatedCharges | undefined {
  const stated = plan.all("AdditionalGuestAmounts/AdditionalGuestAmount");
  if (stated.length > MAX_AMOUNTS) throw new Refusal(msg("reading.tooManyAmounts", { most: MAX_AMOUNTS }));
  const single = minBy(amounts, ({ adults }) => adults)?.amount;
  if (single === undefined) return undefined;
  const chargeOf = (guest: XmlElement) => {
    const percent = guest.text("@Percent");
    const amount = readAmount(guest.text("@Amount"), currency, plan.text("@CurrencyCode"));
    if (amount !== null) return amount;
    const text = guest.text("@Amount")?.slice(0, 20);
    if (text) throw new Refusal(msg("reading.notCharge", { text }));
    if (!percent) return 0;
    if (!/^\d{1,3}(?:\.\d+)?$/.test(percent))
      throw new Refusal(msg("reading.notPercent", { text: percent.slice(0, 20) }));
    return percentOf(single, Number(percent), currency);
  };
  const isChild = (guest: XmlElement) => ["7", "8"].includes(guest.text("@AgeQualifyingCode") ?? "");
  const highest = (child: boolean) =>
    Math.max(0, ...stated.filter((guest) => isChild(guest) === child).map(chargeOf));
  const charges = { perAdult: highest(false), perChild: highest(true) };
  return charges.perAdult || charges.perChild ? charges : undefined;
}
