import type { Catalog } from "@/domain/catalog";
import { DIRECT, siteCode, siteKey } from "@/domain/reservations/sites";
import type { RouterOutputs } from "@/server/routers/app-router";
import { nameRoomRate } from "../catalog/wording";
import { isOpaqueCode } from "../channel-code";
import { formatDecimalPrice } from "../format";
import type { Translate } from "../messages";

export type Reservation = RouterOutputs["reservations"]["get"];
export type Stay = Reservation["stays"][number];

type Codes = Pick<Stay, "roomType" | "ratePlan">;

export function nameStay(catalog: Catalog, { roomType, ratePlan }: Codes, t: Translate): string {
  return roomType ? nameRoomRate(catalog, { roomType, ratePlan }) : t("reservations.unmappedRoom");
}

/** "2 × Double, Flexible; Single, Saver" */
export function nameStays(catalog: Catalog, stays: Codes[], t: Translate): string {
  const counts = new Map<string, number>();
  for (const name of stays.map((stay) => nameStay(catalog, stay, t)))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => (count > 1 ? `${count} × ${name}` : name)).join("; ");
}

export function saySite(name: string, t: Translate): string {
  const code = siteCode(name);
  return code ? t(code) : name;
}

/** The site that the guest used, and the connection that brought the booking if that is not the site itself. */
export function nameSite(
  { source, channelName }: Pick<Reservation, "source" | "channelName">,
  t: Translate,
): string {
  const isNamed = source === null || siteKey(channelName) === siteKey(source);
  return isNamed
    ? saySite(channelName, t)
    : t("reservationPage.siteVia", { source: saySite(source, t), channelName });
}

/** The booking's number, with those of its other numbers that differ from it. */
export function nameNumbers(
  { externalId, references }: Pick<Reservation, "externalId" | "references">,
  t: Translate,
): string {
  const others = references.filter((reference) => reference !== externalId);
  return others.length > 0
    ? t("reservationPage.withReferences", { externalId, references: others.join(", ") })
    : externalId;
}

/** The channel's codes for a stay. An opaque one is of use only while it is still to be mapped. */
export function saySoldAs(
  stay: Codes & Pick<Stay, "channelRoom" | "channelRate">,
  channelName: string,
  t: Translate,
): string | null {
  const room = stay.roomType && isOpaqueCode(stay.channelRoom) ? null : stay.channelRoom;
  const rate = stay.ratePlan && isOpaqueCode(stay.channelRate) ? null : stay.channelRate;
  if (room && rate) return t("reservationPage.soldAsRoomAndRate", { channelName, room, rate });
  if (room) return t("reservationPage.soldAsRoom", { channelName, room });
  return rate ? t("reservationPage.soldAsRate", { channelName, rate }) : null;
}

/** The guest pays the site that they booked on, and not the connection that passed the booking on. */
export function sayWhoCollects(
  { collectedBy, source, toCollect }: Pick<Reservation, "collectedBy" | "source" | "toCollect">,
  t: Translate,
): string | null {
  if (!collectedBy) return t("reservationPage.collectorUnknown");
  if (collectedBy === "hotel") {
    // Beside a booking that is paid already, the sentence would read as an order to charge again.
    const isPaid = toCollect !== null && Number(toCollect) <= 0;
    return isPaid ? null : t("reservationPage.hotelCollects");
  }
  return source && source !== DIRECT
    ? t("reservationPage.channelCollects", { channelName: source })
    : t("reservationPage.siteCollects");
}

/** What the guest still owes at the hotel, in words where that is no plain amount. */
export function sayToCollect(
  { toCollect, currency }: Pick<Reservation, "toCollect" | "currency">,
  t: Translate,
) {
  if (toCollect === null) return t("frontDesk.unknown");
  if (Number(toCollect) === 0) return t("frontDesk.nothing");
  return toCollect.startsWith("-")
    ? t("frontDesk.overpaid", { amount: priceOrDash(toCollect.slice(1), currency) })
    : priceOrDash(toCollect, currency);
}

/** A dash for an amount that is not known. */
export function priceOrDash(amount: string | null, currency: string | null): string {
  return amount === null || currency === null ? "–" : formatDecimalPrice(amount, currency);
}
