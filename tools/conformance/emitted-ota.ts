import { allora } from "@/server/channels/allora/connector";
import type { Connector } from "@/server/channels/connector";
import type { Link } from "@/server/channels/contract/link";
import { hooroo } from "@/server/channels/hooroo/connector";
import { pmsxchange } from "@/server/channels/pmsxchange/connector";
import { CONTENT } from "@/server/channels/testing/content";
import { FORWARDED, FORWARDED_IN_DETAIL } from "@/server/channels/testing/forwarded";
import { FLEXIBLE } from "@/server/channels/testing/links";
import { thn } from "@/server/channels/thn/connector";
import { answers, type Emitted, requests } from "./emitted";

/** Where a vendor demands what OpenTravel 2011B forbids. That part is mended, and the rest must pass. */
const DEPARTURES: { what: string; written: RegExp; standard: string }[] = [
  { what: "Hooroo's Stop_Sell", written: /Restriction="Stop_Sell"/g, standard: 'Restriction="Master"' },
  { what: "SiteMinder's CardNumber element", written: /<CardNumber Mask="\w+"\/>/g, standard: "" },
  { what: "SiteMinder's ResGuestRPH element", written: /<ResGuestRPH RPH="(\d+)"\/>/g, standard: "$1" },
  {
    what: "SiteMinder's ServiceDescription",
    written: /<ServiceDescription>.*?<\/ServiceDescription>/g,
    standard: "",
  },
  {
    what: "SiteMinder's additions to ResGlobalInfo",
    written: /(?:<TotalCommissions>.*)?<BasicPropertyInfo [^>]*><\/ResGlobalInfo>/g,
    standard: "</ResGlobalInfo>",
  },
  {
    what: "SiteMinder's includesCommission",
    written: /<TPA_Extensions><Total [^>]*><\/TPA_Extensions>/g,
    standard: "",
  },
  { what: "SiteMinder's Boolean consent", written: /(ShareAll\w+)="false"/g, standard: '$1="No"' },
];

function withoutDepartures(message: Emitted): Emitted {
  return DEPARTURES.reduce((before, { what, written, standard }) => {
    const xml = before.xml.replace(written, standard);
    return xml === before.xml ? before : { name: `${before.name}, but for ${what}`, xml };
  }, message);
}

const PULLED = ["A", "B"]
  .map(
    (id) =>
      `<HotelReservation ResStatus="Commit"><UniqueID Type="14" ID="${id}"/><UniqueID Type="16" ID="m${id}"/></HotelReservation>`,
  )
  .join("");

async function confirmAndUpload(link: Link<unknown, unknown>): Promise<void> {
  const { reservations, deliveries }: Connector = pmsxchange;
  const list = `<OTA_ResRetrieveRS><Success/><ReservationsList>${PULLED}</ReservationsList></OTA_ResRetrieveRS>`;
  await reservations?.poll?.acknowledge?.(list, [{ externalId: "A", id: FORWARDED.id }], link);
  await deliveries?.forward?.send(FORWARDED, { exists: false, memo: null }, link);
  await deliveries?.forward?.send(FORWARDED_IN_DETAIL, { exists: true, memo: null }, link);
  const bare = {
    ...FORWARDED.details,
    guest: null,
    card: null,
    commission: null,
    taxes: [],
    extras: [],
    requests: [],
  };
  await deliveries?.forward?.send(
    { ...FORWARDED, status: "cancelled", source: null, details: bare },
    { exists: true, memo: null },
    link,
  );
}

async function sendHoorooDocuments(link: Link<unknown, unknown>): Promise<void> {
  const { deliveries }: Connector = hooroo;
  const described = { ...link, hotel: { ...link.hotel, content: CONTENT } };
  for (const { send } of deliveries?.documents?.(described) ?? [])
    await send({ exists: false, memo: null }, link);
}

/** These must pass SiteConnect's schemas too. */
export function emittedByThn(): Promise<Emitted[]> {
  return requests(thn, "AUD", { pricing: "included", inclusions: "yes" });
}

export async function emittedByOtaChannels(): Promise<Emitted[]> {
  const rounds = await Promise.all([
    requests(allora, "EUR", { pricing: "occupancy" }),
    answers(allora, [["changes", '<OTA_HotelResModifyNotifRQ EchoToken="e"/>']]),
    requests(hooroo, "AUD", { includedGuests: "2", descriptions: "send" }, sendHoorooDocuments),
    answers(hooroo, [
      ["Book", '<OTA_HotelResNotifRQ ResStatus="Book"/>'],
      ["a cancellation", '<OTA_CancelRQ CancelType="Cancel"/>'],
    ]),
    requests(
      pmsxchange,
      "KWD",
      { pricing: "occupancy", marketCodes: `${FLEXIBLE}=LEISURE` },
      confirmAndUpload,
    ),
  ]);
  return rounds.flat().map(withoutDepartures);
}
