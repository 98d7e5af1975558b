import type { RateNight } from "@/domain/fields";
import type { CalendarConnector, Connector } from "@/server/channels/connector";
import type { Receipt } from "@/server/channels/contract/inbound";
import type { Link } from "@/server/channels/contract/link";
import { siteconnect } from "@/server/channels/siteconnect/connector";
import {
  AROUND,
  DOUBLE,
  HARBOUR,
  NOW,
  PLAIN_NIGHT,
  ROOM,
  scriptedLink,
} from "@/server/channels/testing/links";
import { agree, update } from "@/server/channels/testing/ota";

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

export const bodyOf = (envelope: string) =>
  /<soap:Body>(.*)<\/soap:Body>/.exec(envelope)?.[1] ?? envelope.replace(/^<\?xml.*?\?>/, "");

const ESCAPED_ROOM = "DBL <&>";
const FAMILY = { ...DOUBLE, maxAdults: 3 };

/** Runs the connector's own calls, and any `more`, against a channel that agrees to everything. */
export async function requests(
  connector: CalendarConnector,
  currency: string,
  settings: Record<string, string> = {},
  more?: (link: Link<unknown, unknown>) => Promise<unknown>,
): Promise<Emitted[]> {
  const given = {
    credentials: { username: "user", password: "password", systemId: "system", requestorId: "PMS" },
    settings: connector.settings.schema.parse(settings),
    hotel: {
      ...HARBOUR,
      products: [FAMILY, { ...FAMILY, channelRoom: ESCAPED_ROOM, channelRate: "BAR <&>" }],
    },
    currency,
    endpoint: "https://channel.example/",
  };
  const { link, requests: sent } = scriptedLink(given, agree);

  const emitted: Emitted[] = [];
  const collect = (label: string) => {
    const about = [connector.id, label, currency, ...Object.values(settings)].join(", ");
    for (const { purpose, body } of sent.splice(0)) {
      if (body) emitted.push({ name: `${purpose} (${about})`, xml: bodyOf(body) });
    }
  };
  for (const [label, night] of NIGHTS) {
    const count = connector.calendar.expressRoom({ available: 3, closed: night.closed }, ROOM, link);
    const values = connector.calendar.expressRate(night, FAMILY, link, AROUND);
    // Two weekends, which some channels are sent as one range with weekday flags.
    const updates = [
      { from: "2031-03-01", to: "2031-03-02" },
      { from: "2031-03-08", to: "2031-03-09" },
    ].flatMap((range) => [
      update(count, { ...range, channelRoom: ESCAPED_ROOM, channelRate: null }),
      update(values, range),
    ]);
    for (const message of connector.calendar.batch(updates, link))
      await connector.calendar.send(message, link);
    collect(label);
  }
  await connector.listRoomRates?.(link);
  await connector.check?.(link);
  await more?.(link);
  collect("other calls");
  return emitted;
}

export async function answers({ id, inbound }: Connector, notifications = NOTIFICATIONS): Promise<Emitted[]> {
  const emitted: Emitted[] = [];
  for (const [about, message = ""] of notifications) {
    for (const [label, receipt] of RECEIPTS) {
      const response = inbound?.answer(message, receipt, NOW);
      emitted.push({
        name: `Answer to ${about} (${id}, ${label})`,
        xml: bodyOf((await response?.text()) ?? ""),
      });
    }
  }
  return emitted;
}

/** Every kind of message that the SiteConnect connector writes, in currencies of 0, 2 and 3 decimals. */
export async function emittedBySiteConnect(): Promise<Emitted[]> {
  const rounds = [
    ...["EUR", "JPY", "KWD"].map((currency) => requests(siteconnect, currency)),
    ...["included", "occupancy"].map((pricing) =>
      requests(siteconnect, "EUR", { pricing, inclusions: "yes", stayLimits: "both" }),
    ),
    answers(siteconnect),
  ];
  return (await Promise.all(rounds)).flat();
}
