import { msg } from "@/domain/message";
import { formatMoney, type Minor } from "@/domain/money";
import { addDays, rangesOf, span } from "@/domain/night";
import { type Allocation, chargeForAdults, isOpen } from "@/domain/selling/block";
import { amountAfterTax } from "@/domain/selling/block-taxes";
import { upTo } from "@/domain/up-to";
import { groupBy } from "../batching";
import type { ChannelBlock, Earlier } from "../contract/deliveries";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import type { Verdict } from "../contract/verdict";
import type { Credentials, Settings } from "../ota/account";
import { callSoap, type SoapProfile } from "../ota/call";
import { otaRequest } from "../ota/message";
import { readVerdict } from "../ota/reply";
import { usernameToken } from "../ota/soap";
import { type Content, cut, nest, tag } from "../xml/write";
import { writeArrangements } from "./arrangements";
import { writeContact } from "./contacts";

export type Action = "create" | "modify" | "release" | "cancel";

const MAX_CODE_LENGTH = 16;

// Inference: the document names no transport or sign-in, so this is HTNG's usual pair.
const profile: SoapProfile<Credentials> = {
  name: "Windsurfer",
  header: usernameToken,
  soapAction: ({ name }) => name,
};

type Room = ChannelBlock["rooms"][number];

/** Each number of rooms, and of complimentary ones, with the longest ranges of nights that have it. */
function allocationsOf(nights: Allocation[]): Content {
  const attributesOf = ({ rooms, complimentary }: Allocation) => ({
    NumberOfUnits: rooms,
    CompRoomQuantity: complimentary?.rooms,
    CompRoomFactor: complimentary?.perRoomsSold ?? undefined,
  });
  return [...groupBy(nights, (night) => JSON.stringify(attributesOf(night))).values()]
    .flatMap((alike) =>
      rangesOf(alike.map(({ night }) => night)).map((range) => ({ ...range, first: alike[0] })),
    )
    .sort((a, b) => a.from.localeCompare(b.from))
    .map(({ from, to, first }) =>
      tag("RoomTypeAllocation", { Start: from, End: to, ...(first && attributesOf(first)) }),
    );
}

const spanOf = (nights: Allocation[]) => span(nights.map(({ night }) => ({ from: night, to: night })));

/**
 * A room has one rate plan for the whole block: its highest price with the taxes of its most taxed night, or
 * the mapped rate if a night has no price. Under a rate code that it knows, the CRS ignores amounts; under
 * any other it makes a group rate from them.
 */
function ratePlan(
  { channelRate, maxAdults = 1, nights }: Room,
  { code, taxesOnTop: taxes = [] }: ChannelBlock,
  currency: string,
): Content {
  const whole = spanOf(nights);
  const dates = { Start: whole?.from, End: whole?.to };
  const prices = nights.flatMap(({ price }) => price ?? []);
  if (channelRate && prices.length < nights.length)
    return tag("RatePlan", { ...dates, RatePlanCode: channelRate });
  if (prices.length === 0) return null;
  const all = nights.map(({ night }) => night);
  const highest = (amountOn: (allocation: Allocation) => Minor) => Math.max(...nights.map(amountOn));
  const afterTax = (price: Minor, adults: number) =>
    highest(({ night }) => amountAfterTax(price, { taxes, currency, adults, nights: all, night }));
  const priceFor = (adults: number) =>
    highest(({ price, extraGuests }) => (price ?? 0) + chargeForAdults(extraGuests, adults));
  const amounts = upTo(maxAdults).map((adults) => {
    const AmountAfterTax = formatMoney(afterTax(priceFor(adults), adults), currency);
    return tag("BaseByGuestAmt", { AmountAfterTax, NumberOfGuests: adults, AgeQualifyingCode: "10" });
  });
  const full = priceFor(maxAdults);
  const additional = (AgeQualifyingCode: string, charge: Minor, adults: number) => {
    const Amount = formatMoney(afterTax(full + charge, adults) - afterTax(full, maxAdults), currency);
    return tag("AdditionalGuestAmount", { AgeQualifyingCode, Amount });
  };
  return tag(
    "RatePlan",
    { ...dates, CurrencyCode: currency, RatePlanCode: code },
    nest("BaseByGuestAmts", amounts),
    nights.some(({ extraGuests }) => extraGuests) &&
      nest(
        "AdditionalGuestAmounts",
        additional(
          "10",
          highest(({ extraGuests }) => extraGuests?.perAdult ?? 0),
          maxAdults + 1,
        ),
        additional(
          "8",
          highest(({ extraGuests }) => extraGuests?.perChild ?? 0),
          maxAdults,
        ),
      ),
  );
}

function roomType(room: Room, block: ChannelBlock, currency: string) {
  const plan = ratePlan(room, block, currency);
  return tag(
    "RoomType",
    { RoomTypeCode: room.channelRoom },
    tag("RoomTypeAllocations", { RoomTypePickUpStatus: "1" }, allocationsOf(room.nights)),
    plan && nest("RatePlans", plan),
  );
}

function details(block: ChannelBlock, currency: string): Content {
  const { cutOff, rooms, description, contact, otherContacts = [] } = block;
  const whole = spanOf(rooms.flatMap(({ nights }) => nights));
  const contacts = contact ? [contact, ...otherContacts] : otherContacts;
  return [
    // The vendor's table calls the block's End the departure day. An allocation ends on its last night,
    // since one that ran to the departure day might be read as holding that night too.
    whole && tag("InvBlockDates", { Start: whole.from, End: addDays(whole.to, 1), AbsoluteCutoff: cutOff }),
    rooms.length > 0 &&
      nest(
        "RoomTypes",
        rooms.map((room) => roomType(room, block, currency)),
      ),
    writeArrangements(block.arrangements),
    description && nest("BlockDescriptions/BlockDescription/Text", description),
    contacts.length > 0 && nest("Contacts", contacts.map(writeContact)),
  ];
}

export function blockNotif(
  block: ChannelBlock,
  action: Action,
  { hotelCode, currency }: Terms<Settings>,
  now: Date,
) {
  const attributes = {
    InvBlockCode: block.code,
    InvBlockLongName: cut(block.name, 64),
    // "2", definite, is the only status code that the document gives.
    InvBlockStatusCode: block.status === "definite" ? "2" : undefined,
    TransactionAction: action,
  };
  const content = tag(
    "InvBlock",
    attributes,
    tag("HotelRef", { HotelCode: hotelCode }),
    action !== "cancel" && details(block, currency),
  );
  return otaRequest("OTA_HotelInvBlockNotifRQ", { Version: "4.000" }, now, nest("InvBlocks", content));
}

export async function sendBlock(
  block: ChannelBlock,
  { exists }: Earlier,
  link: Link<Credentials, Settings>,
): Promise<Verdict> {
  if ([...block.code].length > MAX_CODE_LENGTH) {
    return { kind: "refused", reason: msg("windsurfer.blockCodeTooLong", { most: MAX_CODE_LENGTH }) };
  }
  const send = async (action: Action) =>
    readVerdict(
      await callSoap(profile, link, "Group block", blockNotif(block, action, link, link.now())),
      block.code,
    );
  if (!isOpen(block)) return send(block.status === "cancelled" ? "cancel" : "release");
  if (exists) return send("modify");
  const created = await send("create");
  // An earlier attempt may have created it after all.
  return exists === null && created.kind === "refused" ? send("modify") : created;
}
