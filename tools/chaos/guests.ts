import { z } from "zod";
import { addDays, type Night } from "@/domain/night";
import type { Room } from "@/server/demo/harbour-hotel";
import type { Listing } from "@/server/demo/listings";
import { SandboxRefusal } from "@/server/sandbox/client";
import type { Admin } from "./admin";
import { HORIZON, LISTINGS, PLANS, ROOMS, roomsOf } from "./hotel";
import type { Random } from "./random";
import type { Stage } from "./stage";

interface Booking {
  listing: Listing;
  id: string;
  room: Room;
  checkIn: Night;
  /** Channels time their revisions to the second, so a booking rests between two. */
  touchedAt: number;
}

interface DeskStay {
  roomType: string;
  ratePlan: string;
  checkIn: Night;
  checkOut: Night;
}

const SELLERS = LISTINGS.filter(({ channel }) => !["google", "windsurfer"].includes(channel));
/** DerbySoft asks Roomwire first, and a listing on iCal is one room. The others sell whatever they hold. */
const CHECKING = ["derbysoft", "ical"];
export const REST_MS = 2000;

/** Books, changes and cancels on the sandbox channels and at the desk. */
export class Guests {
  /** Bookings that a distributor asked for, or asked to change, without hearing the outcome. */
  readonly inDoubt = new Set<string>();
  /** By Roomwire's id. */
  readonly atDesk = new Map<string, DeskStay>();
  private readonly live = new Set<Booking>();
  private readonly random: Random;
  private lastId = 5_000_000_000;

  constructor(
    private readonly stage: Stage,
    private readonly admin: Admin,
  ) {
    this.random = stage.random("guests");
  }

  async visit(guests: number): Promise<void> {
    const { random } = this;
    const { clock } = this.stage;
    const tomorrow = clock.night(1);
    // One guest to a channel, since the sandbox's distributor sells one booking at a time.
    const visits = random
      .shuffle(SELLERS.filter((listing) => this.mayVisit(listing)))
      .slice(0, guests)
      .map((listing) => {
        const known = [...this.live].filter(
          (booking) =>
            booking.listing === listing &&
            booking.checkIn > tomorrow &&
            booking.touchedAt + REST_MS < clock.time,
        );
        return known.length > 0 && random.chance(0.4) ? this.revise(random.pick(known)) : this.book(listing);
      });
    await Promise.all([...visits, random.chance(0.3) && this.bookAtDesk()]);
  }

  /** A guest cannot book what is closed, and a channel that was let go of tells Roomwire nothing more. */
  mayVisit({ channel }: Listing): boolean {
    return !this.admin.termsOf(channel).disconnected;
  }

  async book(listing: Listing): Promise<Booking> {
    const room = this.random.pick(roomsOf(listing));
    const { checkIn, order } = this.order(listing, room);
    const booking = { listing, id: String(++this.lastId), room, checkIn, touchedAt: 0 };
    const sale = this.stage.sandbox.book(listing.channel, listing.hotelCode, { ...order, id: booking.id });
    if (await this.settle(booking, "bookings", sale)) this.live.add(booking);
    return booking;
  }

  async revise(booking: Booking): Promise<void> {
    const { sandbox } = this.stage;
    const { channel, hotelCode } = booking.listing;
    if (!this.live.delete(booking)) return;
    if (channel === "hooroo" || this.random.chance(0.4)) {
      await this.settle(booking, "cancellations", sandbox.cancel(channel, hotelCode, booking.id));
      return;
    }
    // On Ostrovok another room is another booking.
    const room = channel === "ostrovok" ? booking.room : this.random.pick(roomsOf(booking.listing));
    const { checkIn, order } = this.order(booking.listing, room);
    if (await this.settle(booking, "changes", sandbox.modify(channel, hotelCode, booking.id, order)))
      this.live.add(Object.assign(booking, { room, checkIn }));
  }

  private stay() {
    const { random } = this;
    const checkIn = this.stage.clock.night(random.between(3, HORIZON - 4));
    const nights = random.between(1, 3);
    return { checkIn, checkOut: addDays(checkIn, nights), nights };
  }

  private order(listing: Listing, room: Room) {
    const { random } = this;
    const { nights, ...dates } = this.stay();
    const force = !CHECKING.includes(listing.channel);
    const stay = {
      ...dates,
      room: listing.roomCode(room),
      rate: listing.rateCode(random.pick(PLANS).code, room),
      ...(force && { nightlyPrices: Array<string>(nights).fill(`${random.between(80, 160)}.00`) }),
    };
    return { checkIn: dates.checkIn, order: { stays: [stay], force } };
  }

  /** False when the channel made no sale. */
  private async settle(booking: Booking, what: string, sale: Promise<unknown>): Promise<boolean> {
    const { tally, clock } = this.stage;
    try {
      await sale;
      booking.touchedAt = clock.time;
      tally.traffic.add(`${what} on channels`);
      return true;
    } catch (error) {
      if (!(error instanceof SandboxRefusal) || !CHECKING.includes(booking.listing.channel)) throw error;
      if (/did not answer|could not handle/.test(error.message)) this.inDoubt.add(booking.id);
      tally.traffic.add(
        `requests ${this.inDoubt.has(booking.id) ? "left in doubt" : "declined"} on channels`,
      );
      return false;
    }
  }

  /** Gives the reservation's id. */
  async bookAtDesk(): Promise<string> {
    const { rest, tally } = this.stage;
    const { checkIn, checkOut } = this.stay();
    const stay = { roomType: this.random.pick(ROOMS).code, ratePlan: "FLEX", checkIn, checkOut };
    const booking = {
      guestName: "Sandy Sample",
      stays: [{ ...stay, adults: 2 }],
      override: { why: "Walk-in" },
    };
    const { id } = await rest.call("POST", "/reservations", z.object({ id: z.string() }), booking);
    this.atDesk.set(id, stay);
    tally.traffic.add("bookings over REST");
    return id;
  }
}
