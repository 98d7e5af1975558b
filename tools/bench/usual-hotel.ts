import { setTimeout } from "node:timers/promises";
import { range } from "es-toolkit";
import { readDemo } from "@/e2e/demo";
import { createProperty } from "@/e2e/fixtures";
import { type Listing, MAIN_LISTINGS, OTHER_LISTINGS } from "@/server/demo/listings";
import { sandboxClient } from "@/server/sandbox/client";
import type { Listener } from "./listener";

/** None of these publishes a rate limit. */
export const CHANNELS = [
  "booking-com",
  "siteconnect",
  "google",
  "thn",
  "allora",
  "hooroo",
  "pmsxchange",
  "webbookingpro",
];
/** No price or code is written like a count near this. */
const UNITS = 250;
const PLANS = range(5).map((index) => `P${index}`);

type Inbound = { url: string; username: string; password: string };
type Connected = { id: string; channel: string; tag: string; inbound?: Inbound };

const listings: Listing[] = [...MAIN_LISTINGS, ...OTHER_LISTINGS];
const HOTEL_CODE = "9100200";
const roomCode = (room: number) => String(91_000 + room);
const rateCode = (room: number, plan: number) => String(920_000 + room * 10 + plan);

/** Lists one hotel on each channel's sandbox, for the listener to learn its replies from. */
export async function listOnSandbox(): Promise<void> {
  const rooms = range(12).map((room) => ({
    ...{ code: roomCode(room), name: `Room ${room}`, maxAdults: 2 },
    rates: PLANS.map((name, plan) => ({ code: rateCode(room, plan), name })),
  }));
  for (const channel of CHANNELS) {
    const hotel = {
      channel,
      hotelCode: HOTEL_CODE,
      name: "Bench",
      currency: "EUR",
      timezone: "Europe/Lisbon",
    };
    await sandboxClient(readDemo().sandboxUrl).putHotel({
      ...hotel,
      credentials: credentialsOf(channel),
      rooms,
    });
  }
}

function credentialsOf(channel: string) {
  const { credentials = {} } = listings.find((listing) => listing.channel === channel) ?? {};
  return Object.fromEntries(Object.entries(credentials).map(([name, value]) => [name, `${value}2`]));
}

/** Five plans in every room type, with one price per room rate, connected to the listener and in sync. */
export async function createUsualHotel(
  listener: Listener,
  channels: string[],
  { rooms = 12, nights = 500 } = {},
) {
  const hotel = await createProperty();
  await hotel.rest("PATCH", "", { horizon: nights });
  const roomTypes = range(rooms).map((index) => `R${index}`);
  for (const code of roomTypes)
    await hotel.rest("POST", "/room-types", { code, name: code, units: UNITS, maxAdults: 2 });
  for (const code of PLANS) await hotel.rest("POST", "/rate-plans", { code, name: code, roomTypes });
  const mappings = roomTypes.flatMap((roomType, room) =>
    PLANS.map((ratePlan, plan) => ({
      roomType,
      ratePlan,
      channelRoom: roomCode(room),
      channelRate: rateCode(room, plan),
    })),
  );
  const roomRates = mappings.map(({ roomType, ratePlan }) => ({ roomType, ratePlan }));

  const rangeOf = (length: number) => ({ from: hotel.night(0), to: hotel.night(length - 1) });
  const priceAll = (length: number, base: number) => {
    const edits = roomRates.map((rate, index) => ({
      ...rate,
      ...rangeOf(length),
      set: { price: base + index / 4 },
    }));
    return hotel.rest("POST", "/changes", { edits });
  };
  await priceAll(nights, 300);

  const connections: Connected[] = [];
  for (const channel of channels) {
    const tag = `${hotel.code}-${channel}`;
    const details = { channel, hotelCode: HOTEL_CODE, endpoint: listener.endpointFor(tag, channel) };
    const body = { ...details, credentials: credentialsOf(channel), mappings, active: true };
    connections.push({ ...(await hotel.rest<Connected>("POST", "/connections", body)), channel, tag });
  }

  /** Asks only once the listener has gone quiet, so that asking slows nothing down. */
  async function untilInSync(quietMs = 250): Promise<void> {
    for (;;) {
      await setTimeout(quietMs);
      if (performance.now() - listener.updates.lastAt < quietMs) continue;
      const items = await hotel.rest<{ channel: string; health: string }[]>("GET", "/health");
      const failing = items.find(({ health }) => health !== "up-to-date" && health !== "sending");
      if (failing) throw new Error(`The connection to ${failing.channel} is ${failing.health}.`);
      if (items.every(({ health }) => health === "up-to-date")) return;
    }
  }

  /** For when other hotels keep the listener busy. */
  async function untilSent(): Promise<void> {
    const health = () => hotel.rest<{ health: string }[]>("GET", "/health");
    while ((await health()).some((one) => one.health === "sending")) await setTimeout(500);
  }

  /** From the start of `act` until the last of the connections is sent the number. */
  async function timeUntil(number: string, act: () => Promise<unknown>, to = connections): Promise<number> {
    const arrivals = Promise.all(to.map(({ tag }) => listener.arrivalOf(tag, number)));
    const start = performance.now();
    await act();
    return Math.max(...(await arrivals)) - start;
  }

  let booked = 0;
  const stay = { checkIn: hotel.night(20), checkOut: hotel.night(21) };
  return {
    ...hotel,
    connections,
    roomRates,
    priceAll,
    untilInSync,
    untilSent,
    /** Sets one cell to a price that `serial` makes unlike any other. */
    editOne(serial: number) {
      const [price, night] = [
        `${500 + Math.floor(serial / 9)}.${(serial % 9) + 1}1`,
        hotel.night(serial % 28),
      ];
      const edits = [{ ...roomRates[serial % roomRates.length], from: night, to: night, set: { price } }];
      return timeUntil(price, () => hotel.rest("POST", "/changes", { edits }));
    },
    bookByHand() {
      const booking = { guestName: "Guest", stays: [{ ...roomRates[0], ...stay, adults: 2 }] };
      return timeUntil(String(UNITS - ++booked), () => hotel.rest("POST", "/reservations", booking));
    },
    /** SiteConnect pushes a booking. */
    bookOnChannel() {
      const seller = connections.find(({ channel }) => channel === "siteconnect");
      const { inbound } = seller ?? {};
      if (!inbound) throw new Error("The hotel is not on SiteConnect.");
      const body = bookingXml(inbound, `B${++booked}`, stay);
      const push = () => fetch(inbound.url, { method: "POST", body }).then((reply) => reply.text());
      return timeUntil(
        String(UNITS - booked),
        push,
        connections.filter((other) => other !== seller),
      );
    },
  };
}

export type UsualHotel = Awaited<ReturnType<typeof createUsualHotel>>;

function bookingXml(
  { username, password }: Inbound,
  id: string,
  stay: { checkIn: string; checkOut: string },
) {
  const total = '<Total AmountAfterTax="300.00" CurrencyCode="EUR"/>';
  return `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/">
    <Header><Security><UsernameToken>
      <Username>${username}</Username><Password>${password}</Password>
    </UsernameToken></Security></Header>
    <Body><OTA_HotelResNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05" EchoToken="${id}" ResStatus="Commit">
      <HotelReservations><HotelReservation CreateDateTime="${new Date().toISOString()}">
        <UniqueID Type="14" ID="${id}"/>
        <RoomStays><RoomStay>
          <RoomRates><RoomRate RoomTypeCode="${roomCode(0)}" RatePlanCode="${rateCode(0, 0)}" NumberOfUnits="1"/></RoomRates>
          <GuestCounts><GuestCount AgeQualifyingCode="10" Count="2"/></GuestCounts>
          <TimeSpan Start="${stay.checkIn}" End="${stay.checkOut}"/>${total}
          <BasicPropertyInfo HotelCode="${HOTEL_CODE}"/>
        </RoomStay></RoomStays>
        <ResGlobalInfo>${total}<Profiles><ProfileInfo><Profile ProfileType="1"><Customer>
          <PersonName><GivenName>A</GivenName><Surname>Guest</Surname></PersonName>
        </Customer></Profile></ProfileInfo></Profiles></ResGlobalInfo>
      </HotelReservation></HotelReservations>
    </OTA_HotelResNotifRQ></Body></Envelope>`;
}
