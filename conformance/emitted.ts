import type { RateNight } from "@/domain/fields";
import type { Update } from "@/server/channels/connector";
import type { Receipt } from "@/server/channels/inbound";
import { siteconnect } from "@/server/channels/siteconnect/connector";
import { AROUND, DOUBLE, NOW, PLAIN_NIGHT, scriptedLink } from "@/server/channels/testing/links";

export interface Emitted {
  name: string;
  /** The OpenTravel message, as it stands in the SOAP body. */
  xml: string;
}

const NIGHTS: [string, RateNight][] = [
  ["cleared", PLAIN_NIGHT],
  ["unpriced", { ...PLAIN_NIGHT, price: null }],
  [
    "restricted",
    {
      ...PLAIN_NIGHT,
      closed: true,
      closedToArrival: true,
      closedToDeparture: true,
      minStayArrival: 2,
      maxStayArrival: 999,
    },
  ],
];

export const RECEIPTS: [string, Receipt][] = [
  ["accepted", { kind: "accepted", reservations: [{ externalId: "A&1", id: crypto.randomUUID() }] }],
  [
    "accepted, with long numbers",
    { kind: "accepted", reservations: [{ externalId: "9".repeat(99), id: "9".repeat(99) }] },
  ],
  ["accepted, with no numbers", { kind: "accepted", reservations: [] }],
  ...(["unauthorized", "unknown-hotel", "unreadable", "unavailable"] as const).map(
    (kind): [string, Receipt] => [kind, { kind, reason: "Text with <markup> & a \u0001" }],
  ),
];

const NOTIFICATIONS = [
  ...["Commit", "Modify", "Cancel"].map((status) => [
    status,
    `<OTA_HotelResNotifRQ EchoToken="e&amp;1" ResStatus="${status}"/>`,
  ]),
  ["an overlong token", `<OTA_HotelResNotifRQ EchoToken="${"e".repeat(200)}"/>`],
  ["text that is not XML", "Hello"],
];

export const bodyOf = (envelope: string) => /<soap:Body>(.*)<\/soap:Body>/.exec(envelope)?.[1] ?? envelope;

/** Runs the connector's own calls against a channel that agrees to everything. */
async function requests(currency: string): Promise<Emitted[]> {
  const credentials = { username: "user", password: "password" };
  const given = { credentials, settings: {}, currency, endpoint: "https://channel.example/" };
  const { link, requests: sent } = scriptedLink(given, ({ body = "" }) => {
    const reply = `${/<(OTA_\w+)RQ/.exec(body)?.[1]}RS`;
    return { text: `<${reply}><Success/></${reply}>` };
  });

  const emitted: Emitted[] = [];
  const collect = (label: string) => {
    for (const { purpose, body = "" } of sent.splice(0)) {
      emitted.push({ name: `${purpose} (${label}, ${currency})`, xml: bodyOf(body) });
    }
  };
  for (const [label, night] of NIGHTS) {
    const cells = { channelRoom: "DBL <&>", from: "2031-03-01", to: "2031-04-15" };
    const updates: Update[] = [
      {
        ...cells,
        channelRate: null,
        values: siteconnect.expressRoom({ available: 3, closed: night.closed }, "DBL", link),
      },
      { ...cells, channelRate: "FLEX", values: siteconnect.expressRate(night, DOUBLE, link, AROUND) },
    ];
    for (const message of siteconnect.batch(updates, link)) await siteconnect.send(message, link);
    collect(label);
  }
  await siteconnect.listRoomRates?.(link);
  collect("list");
  return emitted;
}

async function answers(): Promise<Emitted[]> {
  const emitted: Emitted[] = [];
  for (const [about, message = ""] of NOTIFICATIONS) {
    for (const [label, receipt] of RECEIPTS) {
      const response = siteconnect.inbound?.answer(message, receipt, NOW);
      emitted.push({ name: `Answer to ${about} (${label})`, xml: bodyOf((await response?.text()) ?? "") });
    }
  }
  return emitted;
}

/** Every kind of message that the SiteConnect connector writes, in currencies of 0, 2 and 3 decimals. */
export async function emittedBySiteConnect(): Promise<Emitted[]> {
  return (await Promise.all([...["EUR", "JPY", "KWD"].map(requests), answers()])).flat();
}
