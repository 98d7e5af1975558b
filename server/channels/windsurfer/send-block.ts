import { type Allocation, isOpen } from "@/domain/block";
import { formatMoney } from "@/domain/money";
import { addDays, type NightRange, rangesOf, span } from "@/domain/night";
import { upTo } from "@/domain/up-to";
import type { ChannelBlock, Earlier, Link, Verdict } from "../connector";
import type { Credentials, Settings } from "../ota/account";
import { callSoap, type SoapProfile } from "../ota/call";
import { otaRequest } from "../ota/message";
import { readVerdict } from "../ota/reply";
import { usernameToken } from "../ota/soap";
import type { Terms } from "../terms";
import { type Content, cut, nest, tag } from "../xml/write";

export type Action = "create" | "modify" | "release" | "cancel";

const MAX_CODE_LENGTH = 16;

// Inference: the document names no transport or sign-in, so this is HTNG's usual pair.
const profile: SoapProfile<Credentials> = {
  name: "Windsurfer",
  header: usernameToken,
  soapAction: ({ name }) => name,
};

/** Each value with the longest ranges of nights that have it. */
function runsOf<T>(nights: Allocation[], read: (night: Allocation) => T): (NightRange & { value: T })[] {
  return [...new Set(nights.map(read))]
    .flatMap((value) =>
      rangesOf(nights.filter((night) => read(night) === value).map(({ night }) => night)).map((range) => ({
        ...range,
        value,
      })),
    )
    .sort((a, b) => a.from.localeCompare(b.from));
}

function roomType(
  { channelRoom, channelRate, maxAdults = 1, nights }: ChannelBlock["rooms"][number],
  code: string,
  currency: string,
) {
  const allocations = runsOf(nights, ({ rooms }) => rooms).map(({ from, to, value }) =>
    tag("RoomTypeAllocation", { Start: from, End: to, NumberOfUnits: value }),
  );
  // Under a rate code that it knows, the CRS ignores amounts; under any other it makes a group rate from them.
  const plans = runsOf(nights, ({ price }) => price).map(({ from, to, value }) => {
    if (value === null)
      return channelRate && tag("RatePlan", { Start: from, End: to, RatePlanCode: channelRate });
    const amounts = upTo(maxAdults).map((adults) =>
      tag("BaseByGuestAmt", {
        AmountAfterTax: formatMoney(value, currency),
        NumberOfGuests: adults,
        AgeQualifyingCode: "10",
      }),
    );
    return tag(
      "RatePlan",
      { Start: from, End: to, CurrencyCode: currency, RatePlanCode: code },
      nest("BaseByGuestAmts", amounts),
    );
  });
  return tag(
    "RoomType",
    { RoomTypeCode: channelRoom },
    tag("RoomTypeAllocations", { RoomTypePickUpStatus: "1" }, allocations),
    plans.some(Boolean) && nest("RatePlans", plans),
  );
}

function details({ code, cutOff, rooms, description, contact }: ChannelBlock, currency: string): Content {
  const whole = span(rooms.flatMap(({ nights }) => nights.map(({ night }) => ({ from: night, to: night }))));
  const company = cut(contact?.company, 128);
  return [
    // The block's End is the departure day, and an allocation's the last night.
    whole && tag("InvBlockDates", { Start: whole.from, End: addDays(whole.to, 1), AbsoluteCutoff: cutOff }),
    rooms.length > 0 &&
      nest(
        "RoomTypes",
        rooms.map((room) => roomType(room, code, currency)),
      ),
    description && nest("BlockDescriptions/BlockDescription/Text", description),
    contact &&
      nest(
        "Contacts/Contact",
        nest("PersonName/Surname", cut(contact.name, 64)),
        contact.phone &&
          tag("Telephone", {
            PhoneNumber: cut(contact.phone, 32),
            PhoneTechType: "1",
            FormattedInd: "false",
          }),
        contact.email && nest("Email", cut(contact.email, 128)),
        company && nest("CompanyName", company),
      ),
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
    return { kind: "refused", reason: `A block's code has at most ${MAX_CODE_LENGTH} characters there.` };
  }
  const send = async (action: Action) =>
    readVerdict(await callSoap(profile, link, "Group block", blockNotif(block, action, link, link.now())));
  if (!isOpen(block)) return send(block.status === "cancelled" ? "cancel" : "release");
  if (exists) return send("modify");
  const created = await send("create");
  // An earlier attempt may have created it after all.
  return exists === null && created.kind === "refused" ? send("modify") : created;
}
