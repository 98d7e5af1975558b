import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sumBy } from "es-toolkit";
import { verbatim } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { bookingCom } from "@/server/channels/booking-com/connector";
import { removeCards } from "@/server/channels/cards";
import type { Connector } from "@/server/channels/connector";
import { hooroo } from "@/server/channels/hooroo/connector";
import { readOtaReply, readVerdict } from "@/server/channels/ota/reply";
import { siteconnect } from "@/server/channels/siteconnect/connector";
import { NOW } from "@/server/channels/testing/links";
import { windsurfer } from "@/server/channels/windsurfer/connector";
import { decodeText } from "@/server/channels/xml/decode";
import { parseXml, type XmlElement } from "@/server/channels/xml/parse";
import { tag } from "@/server/channels/xml/write";
import type { Check } from "./check";

// The samples are not ours to quote, so each result is compared with what the sample itself holds.

function checkBookings(
  connector: Connector,
  text: string,
  bookings: XmlElement[],
  idPaths: string[],
): string {
  const terms = {
    hotelCode: "",
    currency: "EUR",
    timezone: "UTC",
    settings: connector.settings.schema.parse({}),
  };
  const { revisions = [], faults = [] } = connector.reservations?.read(removeCards(text), terms) ?? {};
  const numbered = bookings.flatMap(
    (booking) => idPaths.map((path) => booking.text(path)).find(Boolean) ?? [],
  );
  const read = revisions.map(({ externalId }) => externalId);
  if (read.join() !== numbered.join()) {
    throw new Refusal(
      verbatim(`Read the bookings [${read}], not [${numbered}]. ${faults.map(inEnglish).join(" ")}`),
    );
  }
  if (
    faults.filter((fault) => inEnglish(fault).includes("no booking number")).length !==
    bookings.length - numbered.length
  ) {
    throw new Refusal(verbatim("A booking with no number gave no fault that says so."));
  }
  const summaries = revisions.map(({ externalId, kind, stays }) => {
    return `${externalId} ${kind}, ${stays.map((stay) => `${stay.checkIn} to ${stay.checkOut}`).join(" and ")}`;
  });
  return [...summaries, ...faults.map(inEnglish)].join("; ");
}

function checkBlocks(text: string, root: XmlElement): string {
  const terms = { hotelCode: "", currency: "EUR", timezone: "UTC", settings: {} };
  const { blocks = [], faults = [] } = windsurfer.reservations?.read(text, terms) ?? {};
  const codes = blocks.map(({ code }) => code).join();
  if (codes !== root.texts("InvBlocks/InvBlock/@InvBlockCode").join())
    throw new Refusal(verbatim(`Read the blocks [${codes}]. ${faults.map(inEnglish).join(" ")}`));
  const nights = blocks
    .flatMap((notice) => (notice.action === "state" ? notice.block.rooms : []))
    .flatMap((room) => room.nights);
  return `block ${codes}, ${sumBy(nights, ({ rooms }) => rooms)} room nights`;
}

function checkReply(text: string, root: XmlElement): string {
  const name = `OTA_${root.name.slice(4, -2)}RQ` as const;
  const request = { name, echoToken: root.text("@EchoToken") ?? "", markup: tag(name) };
  const { kind } = readVerdict(
    readOtaReply({ status: 200, headers: new Headers(), text }, request, "The sample", NOW),
  );
  if (kind === "applied" && !root.first("Success"))
    throw new Refusal(verbatim("Read as applied, but it has no Success."));
  return kind;
}

/** Gives what was read, or throws. */
function readSample(text: string): string {
  const root = parseXml(text);
  const cleaned = parseXml(removeCards(text));
  const cards = cleaned
    .descendants("PaymentCard")
    .flatMap((card) => [card.text("@CardNumber"), card.text("@SeriesCode")]);
  if (cards.some((value) => /^\d+$/.test(value ?? "")))
    throw new Refusal(verbatim("Card data was left in it."));

  if (root.name === "reservations") return checkBookings(bookingCom, text, root.all("reservation"), ["id"]);
  if (/^OTA_HotelRes(Modify)?NotifRQ$/.test(root.name)) {
    const bookings = [...root.descendants("HotelReservation"), ...root.descendants("HotelResModify")];
    const ids = ["UniqueID/@ID", "ResGlobalInfo/HotelReservationIDs/HotelReservationID/@ResID_Value"];
    return checkBookings(siteconnect, text, bookings, ids);
  }
  if (root.name === "OTA_CancelRQ") return checkBookings(hooroo, text, [root], ["UniqueID/@ID"]);
  if (root.name === "OTA_HotelInvBlockNotifRQ") return checkBlocks(text, root);
  if (/^OTA_(Hotel(Avail|RateAmount|InvBlock)Notif|NotifReport)RS$/.test(root.name))
    return checkReply(text, root);
  return "parsed as XML only; no connector receives this message";
}

export const SAMPLE_SETS = ["booking-com", "opentravel"];

export function checkSamples(folder: string): Check[] {
  return SAMPLE_SETS.flatMap((set) =>
    readdirSync(join(folder, "samples", set))
      .filter((file) => file.endsWith(".xml"))
      .map((file) => {
        const name = `${set}/${file}`;
        try {
          const text = decodeText(readFileSync(join(folder, "samples", name)));
          return { name: `${name}: ${readSample(text)}`, problem: null };
        } catch (error) {
          return { name, problem: error instanceof Error ? error.message : String(error) };
        }
      }),
  );
}
