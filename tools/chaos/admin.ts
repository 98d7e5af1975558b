import { z } from "zod";
import { DIALECTS, type Terms } from "./expected";
import { LISTINGS, listingOf, OWNED_ROOM, PLANS, ROOMS, roomsOf } from "./hotel";
import type { Random } from "./random";
import { Conflict } from "./rest";
import type { Stage } from "./stage";
import type { Tally } from "./tally";

/** Those that take prices from Roomwire. */
const PRICED = LISTINGS.filter(({ channel, ownPrice }) => channel in DIALECTS && !ownPrice).map(
  ({ channel }) => channel,
);
const MARKUPS = [null, -5, 10, 15];

const DEEDS = [
  "markups changed",
  "limits on the count changed",
  "mappings removed",
  "mappings put back",
  "set-up changes",
  "disconnections",
  "reconnections",
] as const;

const roomTypes = z.object({ items: z.array(z.object({ code: z.string(), units: z.number() })) });
const ratePlans = z.object({
  items: z.array(
    z.object({ code: z.string(), parent: z.object({ percent: z.number().nullable() }).nullable() }),
  ),
});

export const rateName = (roomType: string, ratePlan: string) => `${roomType}/${ratePlan}`;

/** Changes the set-up and the connections while the hotel sells, and remembers what each channel should then have. */
export class Admin {
  readonly terms = new Map<string, Terms>(
    LISTINGS.map(({ channel }) => [
      channel,
      { percent: null, cap: null, holdBack: null, ownMarkup: null, unmapped: null, disconnected: false },
    ]),
  );
  private readonly units = new Map<string, number>();
  private readonly discounts = new Map<string, number>();
  private readonly random: Random;

  constructor(private readonly stage: Stage) {
    this.random = stage.random("admin");
  }

  /** What it has yet to do for the first time. */
  get missing(): string[] {
    return DEEDS.filter((deed) => !this.stage.tally.traffic.has(deed));
  }

  termsOf(channel: string): Terms {
    const terms = this.terms.get(channel);
    if (!terms) throw new Error(`The campaign has no listing for ${channel}.`);
    return terms;
  }

  /** Each deed takes a channel of its own, so that their order on it is known. */
  async work(): Promise<void> {
    const { random } = this;
    const free = random.shuffle([...PRICED, "ical"]);
    const on = (
      fits: (terms: Terms, channel: string) => boolean,
      deed: (channel: string) => Promise<void>,
    ) => {
      const at = free.findIndex((channel) => fits(this.termsOf(channel), channel));
      return Promise.all((at < 0 ? [] : free.splice(at, 1)).map(deed));
    };
    const isPriced = (_: Terms, channel: string) => PRICED.includes(channel);
    const away = [...this.terms.values()].filter(({ disconnected }) => disconnected).length;
    await Promise.all([
      random.chance(0.25 * away) &&
        on(
          ({ disconnected }) => disconnected,
          (channel) => this.reconnect(channel),
        ),
      random.chance(0.5) &&
        on(
          ({ unmapped }) => unmapped !== null,
          (channel) => this.remap(channel, null),
        ),
      away < 3 &&
        on(
          ({ disconnected }) => !disconnected,
          (channel) => this.disconnect(channel),
        ),
      on(isPriced, (channel) => this.remap(channel, this.anyRate())),
      on(isPriced, (channel) => this.changeTerms(channel)),
      this.changeSetUp(),
    ]);
  }

  private anyRate(): string {
    return rateName(this.random.pick(ROOMS).code, this.random.pick(PLANS).code);
  }

  private async send(
    deed: (typeof DEEDS)[number],
    method: string,
    path: string,
    input: object,
  ): Promise<void> {
    await this.stage.rest.call(method, path, z.unknown(), input);
    this.stage.tally.traffic.add(deed);
  }

  private pathOf(channel: string): string {
    return `/connections/${this.stage.connectionIds.get(channel)}`;
  }

  private changeTerms(channel: string): Promise<void> {
    const { random } = this;
    const terms = this.termsOf(channel);
    if (random.chance(0.6)) {
      terms.percent = random.pick(MARKUPS);
      return this.send("markups changed", "PATCH", this.pathOf(channel), {
        markup: { percent: terms.percent },
      });
    }
    const rules = { cap: random.pick([null, 2, 4]), holdBack: random.pick([null, 1]) };
    Object.assign(terms, rules);
    return this.send("limits on the count changed", "PATCH", this.pathOf(channel), { rules });
  }

  /** Maps every rate but `unmapped`, and gives one a markup of its own. A room always keeps a rate, and so its count. */
  private remap(channel: string, unmapped: string | null): Promise<void> {
    const ownMarkup = { rate: this.anyRate(), percent: this.random.pick([0, 20]) };
    Object.assign(this.termsOf(channel), { unmapped, ownMarkup });
    const listing = listingOf(channel);
    const mappings = roomsOf(listing).flatMap((room) =>
      PLANS.filter(({ code }) => rateName(room.code, code) !== unmapped).map(({ code }) => ({
        roomType: room.code,
        ratePlan: code,
        channelRoom: listing.roomCode(room),
        channelRate: listing.rateCode(code, room),
        markup: rateName(room.code, code) === ownMarkup.rate ? { percent: ownMarkup.percent } : null,
      })),
    );
    return this.send(
      unmapped ? "mappings removed" : "mappings put back",
      "PUT",
      `${this.pathOf(channel)}/mappings`,
      { mappings },
    );
  }

  private disconnect(channel: string): Promise<void> {
    this.termsOf(channel).disconnected = true;
    return this.send("disconnections", "POST", `${this.pathOf(channel)}/disconnect`, {});
  }

  /** Reopening calls off a disconnection that is still under way. It is refused once that has finished. */
  private async reconnect(channel: string): Promise<void> {
    const path = this.pathOf(channel);
    try {
      await this.stage.rest.call("POST", `${path}/reopen`, z.unknown(), {});
      this.stage.tally.traffic.add("disconnections called off");
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      await this.send("reconnections", "POST", `${path}/activate`, {});
    }
    this.termsOf(channel).disconnected = false;
  }

  private changeSetUp(): Promise<void> {
    const { random } = this;
    if (random.chance(0.5)) {
      // No fewer than the staff give a night, whose edits would otherwise be lowered with it.
      const [{ code }, units] = [
        random.pick(ROOMS.filter(({ code }) => code !== OWNED_ROOM)),
        random.between(9, 14),
      ];
      this.units.set(code, units);
      return this.send("set-up changes", "PATCH", `/room-types/${code}`, { units });
    }
    const { code } = random.pick(PLANS.slice(1));
    const percent = -random.between(5, 20);
    this.discounts.set(code, percent);
    return this.send("set-up changes", "PATCH", `/rate-plans/${code}`, {
      parent: { ratePlan: "FLEX", percent },
    });
  }

  /** The last acknowledged set-up is the one in force. */
  async compare(tally: Tally): Promise<void> {
    const { rest } = this.stage;
    for (const { code, units } of (await rest.call("GET", "/room-types", roomTypes)).items)
      if (this.units.has(code)) tally.expect("set-up values", `${code}, units`, units, this.units.get(code));
    for (const { code, parent } of (await rest.call("GET", "/rate-plans", ratePlans)).items)
      if (this.discounts.has(code))
        tally.expect("set-up values", `${code}, percent`, parent?.percent, this.discounts.get(code));
  }
}
