import { capitalize } from "es-toolkit";
import { formatMoney } from "@/domain/money";
import { nightsIn, rangeOfStay } from "@/domain/night";
import { inEnglish } from "@/domain/render-message";
import type { Revision, Stay } from "@/domain/reservations/revision";
import { describeTerms } from "@/domain/selling/terms-of-stay";
import type { ForwardedBooking } from "../contract/deliveries";
import { roommates } from "../forwarded-people";
import { distinct, joined } from "../reading";
import { type ApaleoLink, CHANNEL_CODE } from "./account";
import { type Amounts, amountsOf } from "./amounts";
import { type Service, writeServices } from "./services";
import { NAMELESS, writeGuest, writePerson } from "./write-person";

/** A stay that apaleo is to hold. A rate plan there belongs to one unit group, so it names the room too. */
export type Wanted = Stay &
  Amounts & { room: string; rate: string; standIn: boolean; position: number; services?: Service[] };

/** A stay on an unmapped rate still takes a room there, so it goes on another rate plan of that room. */
export function wantedOf(
  { status, details }: ForwardedBooking,
  { hotel }: Pick<ApaleoLink, "hotel">,
): Wanted[] {
  if (status !== "confirmed") return [];
  const owed = amountsOf(details);
  return details.stays.flatMap((stay, index) => {
    const { room } = stay;
    const rate = stay.rate ?? hotel.products.find(({ channelRoom }) => channelRoom === room)?.channelRate;
    const amounts = owed[index];
    return room && rate && amounts
      ? [{ ...stay, ...amounts, room, rate, standIn: !stay.rate, position: index }]
      : [];
  });
}

/** `id` is absent for a reservation that is to be added. A guest who is left out stays as apaleo has them. */
export function writeReservation(
  stay: Wanted,
  id: string | undefined,
  externalId: string,
  details: Revision,
  link: ApaleoLink,
) {
  const currency = details.currency ?? link.currency;
  const name = stay.guestName || details.guest?.name;
  const others = roommates(details, stay.position);
  const purpose = details.profiles?.travelPurpose;
  return {
    id,
    externalId,
    arrival: stay.checkIn,
    departure: stay.checkOut,
    adults: Math.max(1, stay.adults),
    childrenAges: stay.childAges,
    primaryGuest: name === undefined ? (id ? undefined : NAMELESS) : writeGuest(name, details),
    additionalGuests: others.length > 0 ? others.map(writePerson) : undefined,
    travelPurpose: purpose && capitalize(purpose),
    // Once the admin has named services, an empty list takes away those of an extra that was dropped.
    services: link.settings.services ? writeServices(stay.services ?? [], stay, currency) : undefined,
    pricingType: stay.afterTaxes ? "AfterTaxes" : "BeforeTaxesWithVat",
    timeSlices: nightsIn(rangeOfStay(stay)).map((_, night) => ({
      ratePlanId: stay.rate,
      totalAmount: { amount: Number(formatMoney(stay.amounts?.[night] ?? 0, currency)), currency },
    })),
  };
}

/** What apaleo has no field for, for the front desk. */
function commentOf({ source, details, terms }: ForwardedBooking, wanted: Wanted[]) {
  const ageless = wanted.reduce(
    (sum, { children, childAges }) => sum + Math.max(0, children - childAges.length),
    0,
  );
  const { prepaid, currency, arrivalTime, promotionCode, travelAgent, profiles } = details;
  const vips = (profiles?.people ?? []).flatMap(({ name, vip }) => (vip ? name : []));
  // apaleo applies its own rate plan's policy, so the desk must know where the guest was promised another.
  const promised = (terms ?? []).flatMap((agreed, position) => {
    const checkIn = details.stays[position]?.checkIn;
    if (agreed?.statedBy !== "channel" || !checkIn) return [];
    const rule = describeTerms(agreed, { checkIn });
    return [rule ? inEnglish(rule) : undefined, agreed.cancellationTerms || undefined];
  });
  const notes = [
    `${source ?? "Roomwire"} booking ${details.externalId}.`,
    wanted.some(({ amounts }) => !amounts) && "It came with no prices.",
    wanted.some(({ standIn }) => standIn) && "It was sold on a rate that is not mapped to apaleo.",
    ageless > 0 && `Children of unknown age: ${ageless}.`,
    details.collectedBy === "channel" && "The channel collects the payment.",
    prepaid && currency && `Paid already: ${formatMoney(prepaid, currency)} ${currency}.`,
    arrivalTime && `Arrives at ${arrivalTime}.`,
    promotionCode && `Promotion code: ${promotionCode}.`,
    travelAgent && `Travel agent: ${travelAgent.name}.`,
    profiles?.company?.number && `Company number: ${profiles.company.number}.`,
    vips.length > 0 && `VIP: ${vips.join(", ")}.`,
    details.extras.length > 0 && `Extras: ${details.extras.map(({ name }) => name).join(", ")}.`,
    ...distinct(promised),
  ];
  return notes.filter(Boolean).join(" ");
}

export function writeBooking(
  booking: ForwardedBooking,
  wanted: Wanted[],
  reservations: object[],
  source: string,
  isNew: boolean,
): string {
  const { guest, requests } = booking.details;
  return JSON.stringify({
    channelCode: CHANNEL_CODE,
    source,
    booker: guest ? writeGuest(guest.name, booking.details) : isNew ? NAMELESS : undefined,
    comment: commentOf(booking, wanted),
    bookerComment: joined(requests, "\n"),
    reservations,
  });
}
