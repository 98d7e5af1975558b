import { z } from "zod";
import { hotelsOfAccount } from "../core/accounts";
import type { Received, Reply, SandboxChannel, World } from "../core/channel";
import { textReply } from "../core/http";
import { addDays, nightsUntil } from "../core/nights";
import type { GroupBlock, Hotel } from "../core/state";
import { entriesOf, requiredAttribute } from "../ota/elements";
import { clientFault, ERROR_CODE, ERROR_TYPE, invalid, missing, OtaError, soapReply } from "../ota/replies";
import { OTA, readEnvelope, rootAttributes } from "../ota/soap";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { element } from "../xml/write-xml";

const CHANNEL = "windsurfer";
const MOST_CONTACTS = 9;
const BILLING_TYPES = ["EachPaysOwn", "SignRoomAndTax", "SignAllCharges", "SignRoomOnly"];

/** The CRS's side of group blocks. Inference: SOAP with a WS-Security token, since no transport is documented. */
export const windsurfer: SandboxChannel = {
  id: CHANNEL,
  name: "Windsurfer",
  credentialFields: ["username", "password"],
  whyHotelIsInvalid: () => null,

  receive(request, world) {
    const unread = (reply: Reply): Received => ({ operation: "unknown", hotels: [], answer: () => reply });
    if (request.method !== "POST" || request.path !== "")
      return unread(textReply(404, `POST to /${CHANNEL}`));
    const { message, login, error } = readEnvelope(request.body);
    if (!message) return unread(clientFault(error));
    if (message.name !== "OTA_HotelInvBlockNotifRQ" || message.namespace !== OTA) {
      return unread(clientFault(`${message.name} is not a request of this service`));
    }

    const hotelCode = find(message, "InvBlocks", "InvBlock", "HotelRef")?.attributes.HotelCode;
    const isNamed = (hotel: Hotel) => hotel.channel === CHANNEL && hotel.hotelCode === hotelCode;
    return {
      operation: "group-block",
      hotels: world.store.state.hotels.filter(isNamed),
      answer() {
        const root = { ...rootAttributes(message.attributes.EchoToken, world.now()), Version: "4.000" };
        try {
          const account = login ? hotelsOfAccount(world.store.state, CHANNEL, login) : [];
          if (account.length === 0)
            throw new OtaError(ERROR_TYPE.authentication, undefined, "Invalid credentials");
          const hotel = account.find(isNamed);
          if (!hotel)
            throw new OtaError(ERROR_TYPE.authorisation, ERROR_CODE.hotel, `Unknown hotel ${hotelCode}`);
          apply(message, hotel, world);
          return soapReply(200, element("OTA_HotelInvBlockNotifRS", root, element("Success")));
        } catch (refusal) {
          if (!(refusal instanceof OtaError)) throw refusal;
          return soapReply(200, element("OTA_HotelInvBlockNotifRS", root, refusal.toMarkup()));
        }
      },
    };
  },
};

function apply(message: XmlElement, hotel: Hotel, { store }: World): void {
  for (const name of ["TimeStamp", "Version"]) requiredAttribute(message, name);
  let blocks = hotel.blocks ?? [];
  for (const entry of entriesOf(message, "InvBlocks", "InvBlock")) {
    const code = requiredAttribute(entry, "InvBlockCode");
    const action = requiredAttribute(entry, "TransactionAction");
    const known = blocks.find((block) => block.code === code);
    const others = blocks.filter((block) => block !== known);
    // Inference: the document does not say what becomes of a second create, or of a change to nothing.
    if (action === "create" ? known : !known)
      throw invalid(`Block ${code} ${known ? "already exists" : "does not exist"}`);

    if (action === "create" || action === "modify")
      blocks = [...others, readBlock(entry, hotel, known?.reservations ?? 0)];
    else if (action === "release" && known) blocks = [...others, { ...known, released: true }];
    else if (action !== "cancel") throw invalid(`Unknown TransactionAction ${action}`);
    else if (known?.reservations) throw invalid(`Block ${code} has reservations and cannot be cancelled`);
    else blocks = others;
  }
  hotel.blocks = blocks;
  store.changed();
}

function dateOf(from: XmlElement, name: string): string {
  const date = requiredAttribute(from, name);
  if (!z.iso.date().safeParse(date).success) throw invalid(`${name} "${date}" is not a date`);
  return date;
}

function smallNumber({ attributes }: XmlElement, name: string): number | undefined {
  const text = attributes[name];
  if (text !== undefined && !/^[1-9]\d{0,2}$/.test(text)) throw invalid(`${name} must be from 1 to 999`);
  return text === undefined ? undefined : Number(text);
}

function additionalAmount(plan: XmlElement | undefined, ageCode: string): string | undefined {
  const guest = findAll(plan, "AdditionalGuestAmounts", "AdditionalGuestAmount").find(
    ({ attributes }) => attributes.AgeQualifyingCode === ageCode,
  );
  return guest && requiredAttribute(guest, "Amount");
}

function readBlock(entry: XmlElement, hotel: Hotel, reservations: number): GroupBlock {
  const code = requiredAttribute(entry, "InvBlockCode");
  const dates = find(entry, "InvBlockDates");
  if (!dates) throw missing("InvBlockDates");
  const [arrival, departure] = [dateOf(dates, "Start"), dateOf(dates, "End")];

  const nights = entriesOf(entry, "RoomTypes", "RoomType").flatMap((roomType) => {
    const room = hotel.rooms.find((listed) => listed.code === requiredAttribute(roomType, "RoomTypeCode"));
    if (!room) throw invalid(`Unknown room type ${roomType.attributes.RoomTypeCode}`);
    const plans = entriesOf(roomType, "RatePlans", "RatePlan", 1);

    return findAll(roomType, "RoomTypeAllocations", "RoomTypeAllocation").flatMap((allocation) =>
      nightsUntil(dateOf(allocation, "Start"), addDays(dateOf(allocation, "End"), 1)).flatMap((night) => {
        if (night < arrival || night > departure) throw invalid(`${night} is outside the block's dates`);
        // The vendor's sample runs its allocations up to the departure day, on which nobody sleeps.
        if (night === departure) return [];
        const plan = plans.find(
          ({ attributes: { Start = night, End = night } }) => Start <= night && night <= End,
        );
        const existing = room.rates.find((rate) => rate.code === plan?.attributes.RatePlanCode);
        const amounts = findAll(plan, "BaseByGuestAmts", "BaseByGuestAmt").map(
          ({ attributes }) => attributes,
        );
        const single = amounts.find(({ NumberOfGuests }) => NumberOfGuests === "1");
        if (amounts.length > 0 && !single) throw missing("BaseByGuestAmt for one guest");
        return {
          room: room.code,
          night,
          rooms: Number(requiredAttribute(allocation, "NumberOfUnits")),
          // A rate plan that exists keeps its own amounts; for any other, one is made from the block's code.
          rate: existing?.code ?? (single ? `G:${code}` : null),
          price: existing ? null : (single?.AmountAfterTax ?? single?.AmountBeforeTax ?? null),
          ...(!existing && {
            extraAdult: additionalAmount(plan, "10"),
            extraChild: additionalAmount(plan, "8"),
          }),
          compRooms: smallNumber(allocation, "CompRoomQuantity"),
          compFactor: smallNumber(allocation, "CompRoomFactor"),
        };
      }),
    );
  });
  const contacts = findAll(entry, "Contacts", "Contact");
  if (contacts.length > MOST_CONTACTS) throw invalid(`A block has at most ${MOST_CONTACTS} contacts`);
  const phones = contacts
    .flatMap((contact) => findAll(contact, "Telephone"))
    .map(({ attributes }) => attributes);
  if (phones.some(({ PhoneNumber, FormattedInd }) => !PhoneNumber || !FormattedInd))
    throw missing("Telephone/@PhoneNumber and @FormattedInd");
  if (
    phones.some(
      ({ PhoneTechType: tech = "1", PhoneLocationType: place = "7" }) =>
        !/^[135] [78]$/.test(`${tech} ${place}`),
    )
  )
    throw invalid("A telephone has PhoneTechType 1, 3 or 5, and PhoneLocationType 7 or 8");
  if (contacts.some((contact) => !find(contact, "Address"))) throw missing("Contact/Address");
  const method = find(entry, "MethodInfo")?.attributes;
  if (method?.BillingType && !BILLING_TYPES.includes(method.BillingType))
    throw invalid(`Unknown BillingType ${method.BillingType}`);
  const name = entry.attributes.InvBlockLongName ?? code;
  return {
    code,
    name,
    cutOff: dates.attributes.AbsoluteCutoff ?? null,
    released: false,
    reservations,
    contacts: contacts.map((contact) => find(contact, "PersonName", "Surname")?.text ?? ""),
    method,
    nights,
  };
}
