import type { ChannelBlock } from "@/server/channels/contract/deliveries";
import { NOW, testTerms } from "@/server/channels/testing/links";
import { windsurfer } from "@/server/channels/windsurfer/connector";
import { type Action, blockNotif } from "@/server/channels/windsurfer/send-block";
import { bodyOf, type Emitted, RECEIPTS } from "./emitted";

const BLOCK: ChannelBlock = {
  code: "WED",
  name: "A long name <&> ".repeat(10),
  status: "definite",
  cutOff: "2031-02-01",
  contact: {
    name: "Ada Example",
    company: "Example Tours",
    email: "ada@example.com",
    phone: "+351 000 000",
    address: "1 Quay Street, Porto",
    ...{ title: "Dr", middleName: "Mary", companyCode: "0231", companyCodeContext: "IATA" },
    ...{ emailKind: "business", phoneKind: "office", mobile: "+351 900", fax: "+351 001" },
  },
  otherContacts: [{ name: "Sandy Sample" }],
  arrangements: { groupPays: "room-and-tax", groupPaysFoodAndDrink: false, bookingMethod: "2" },
  description: "Two\nlines",
  rooms: [
    {
      channelRoom: "KING",
      channelRate: "RACK",
      maxAdults: 2,
      nights: [
        { night: "2031-03-01", rooms: 3, price: 8000, takenElsewhere: 0 },
        { night: "2031-03-02", rooms: 2, price: null, takenElsewhere: 0 },
      ],
    },
    {
      channelRoom: "TWIN",
      maxAdults: 3,
      nights: [
        {
          ...{ night: "2031-03-01", rooms: 30, price: 8000, takenElsewhere: 0 },
          extraGuests: { adults: 2, perAdult: 2000, perChild: 1000 },
          complimentary: { rooms: 1, perRoomsSold: 20 },
        },
      ],
    },
  ],
};

const ACTIONS: [Action, ChannelBlock["status"]][] = [
  ["create", "definite"],
  ["modify", "tentative"],
  ["release", "released"],
  ["cancel", "cancelled"],
];

/** Windsurfer's words for TransactionAction are not OpenTravel's, so that attribute alone is left out. */
export async function emittedByWindsurfer(): Promise<Emitted[]> {
  const terms = testTerms({ hotelCode: "16", settings: {} });
  const requests = ACTIONS.map(([action, status]) => ({
    name: `Group block (${action}, but for TransactionAction)`,
    xml: blockNotif({ ...BLOCK, status }, action, terms, NOW).markup.xml.replace(
      ` TransactionAction="${action}"`,
      "",
    ),
  }));
  const answers = RECEIPTS.map(async ([label, receipt]) => {
    const response = windsurfer.inbound?.answer('<OTA_HotelInvBlockNotifRQ EchoToken="e"/>', receipt, NOW);
    return { name: `Answer to a group block (${label})`, xml: bodyOf((await response?.text()) ?? "") };
  });
  return [...requests, ...(await Promise.all(answers))];
}
