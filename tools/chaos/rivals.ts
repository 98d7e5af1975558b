import { z } from "zod";
import { addDays } from "@/domain/night";
import { calendarOutput } from "@/server/routers/outputs";
import { HORIZON } from "./hotel";
import { Conflict, type RestClient } from "./rest";
import type { Staff } from "./staff";
import type { Stage } from "./stage";
import type { Tally } from "./tally";

/** Far apart, since a night that is raised to its default price follows the default from then on. */
const START = { night: 300, default: 100 };
const TICK = "x";
const ROW = { roomType: "DBL", ratePlan: "FLEX" };

const roomRates = z.object({
  items: z.array(
    z.object({
      roomType: z.string(),
      ratePlan: z.string(),
      version: z.string(),
      defaults: z.object({ price: z.string().nullable() }),
    }),
  ),
});
const booking = z.object({ id: z.string(), version: z.string(), requests: z.array(z.string()) });
const change = z.object({ id: z.string() });

/**
 * Two users who add to the same three things at the same moment: a night's price, a default price and a
 * booking's request. Each ends at its start plus one for every acknowledged write. A write that was
 * applied twice makes it more, and one that undid the other user's makes it less.
 */
export class Rivals {
  private rises = 0;
  private bookingId = "";
  /** Far from the nights that the staff edit. */
  private readonly nights;

  constructor(
    private readonly stage: Stage,
    private readonly staff: Staff,
  ) {
    const night = addDays(stage.clock.night(HORIZON), 60);
    this.nights = { from: night, to: night };
  }

  async prepare(bookingId: string): Promise<void> {
    this.bookingId = bookingId;
    await this.staff.edit({ ...ROW, ...this.nights, set: { price: `${START.night}.00` } });
    const defaults = { price: `${START.default}.00` };
    await this.stage.rest.call("PATCH", "/room-rates/DBL/FLEX", z.unknown(), { defaults });
  }

  async work(): Promise<void> {
    const { rest, colleague } = this.stage;
    await Promise.all([rest, colleague].map((user) => this.addOne(user)));
  }

  private async addOne(user: RestClient): Promise<void> {
    this.rises++;
    const edits = [{ ...ROW, ...this.nights, adjust: { fields: ["price"], amount: "1" } }];
    const path = `/reservations/${this.bookingId}`;
    const [{ id }] = await Promise.all([
      user.callTwice("POST", "/changes", change, { edits }),
      this.untilUnopposed(async () => {
        const { price, version } = await this.readDefault(user);
        await user.call("PATCH", "/room-rates/DBL/FLEX", z.unknown(), {
          version,
          defaults: { price: `${price + 1}.00` },
        });
      }),
      this.untilUnopposed(async () => {
        const { requests, version } = await user.call("GET", path, booking);
        await user.call("PATCH", path, z.unknown(), { version, requests: [`${requests.join()}${TICK}`] });
      }),
    ]);
    this.staff.changeIds.push(id);
  }

  /** Reads and writes again for as long as the other user is quicker. */
  private async untilUnopposed(readAndWrite: () => Promise<void>): Promise<void> {
    try {
      await readAndWrite();
      this.stage.tally.traffic.add("writes with a version");
    } catch (error) {
      if (!(error instanceof Conflict && error.message.includes("request.changedMeanwhile"))) throw error;
      this.stage.tally.traffic.add("writes refused for a colleague's change, and made again");
      await this.untilUnopposed(readAndWrite);
    }
  }

  private async readDefault(user: RestClient) {
    const { items } = await user.call("GET", "/room-rates", roomRates);
    const rate = items.find(
      ({ roomType, ratePlan }) => roomType === ROW.roomType && ratePlan === ROW.ratePlan,
    );
    return { price: Number(rate?.defaults.price), version: rate?.version };
  }

  async compare(tally: Tally): Promise<void> {
    const { rest } = this.stage;
    const { rates } = await rest.call("GET", `/calendar?${new URLSearchParams(this.nights)}`, calendarOutput);
    const row = rates.find(
      ({ roomType, ratePlan }) => roomType === ROW.roomType && ratePlan === ROW.ratePlan,
    );
    const { requests } = await rest.call("GET", `/reservations/${this.bookingId}`, booking);
    const kind = "totals that two users added to";
    tally.expect(kind, "The night's price", Number(row?.price[0]), START.night + this.rises);
    tally.expect(kind, "The default price", (await this.readDefault(rest)).price, START.default + this.rises);
    tally.expect(kind, "The length of the booking's request", requests.join().length, this.rises);
  }
}
