import { CLOSURES } from "@/domain/fields";
import { msg } from "@/domain/message";
import { type Night, nightsIn, rangesOf } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import { keyOf } from "@/server/channels/contract/target";
import type { ChannelField, Update, Values } from "@/server/channels/contract/values";
import type { Refusals } from "@/server/db/schema/sync";
import { deltaOf, fieldsOf, mergeNights } from "@/server/projection/delta";
import type { Ledger } from "@/server/projection/ledger";
import type { MarkedNights } from "@/server/projection/marked-nights";
import { asOverlay } from "@/server/projection/overlay";
import { projector } from "@/server/projection/project";
import { type CalendarSetup, overlays } from "@/server/projection/setup";
import { flatMapInTurns } from "@/server/projection/share-time";
import { byNight, divide } from "./divide";

/** How many further messages may be spent on finding the bad cells of one refused message. */
const SEARCH_BUDGET = 200;

/** Closures and falling counts stop sales. Those from an edit or a booking go before those of a full sync. */
const Urgency = { routine: 0, stopsSales: 1, stopsSalesNow: 2 } as const;

export interface OutgoingMessage {
  updates: Update[];
  urgency: number;
  /** Set on the parts of a refused message, which share one allowance of further messages. */
  search?: { left: number };
}

type WaitOf = (outgoing: OutgoingMessage) => number;

/** What one night's change does to sales. It decides the order of sending, and whether a poll goes first. */
interface Note {
  urgency: number;
  /** Whether the count may be higher than the one that the channel has. */
  raises: boolean;
  /** The price that the channel is to be told. */
  price: Values["price"];
}

const closes = (values: Values) => CLOSURES.some((closure) => values[closure] === true);

/** The messages still to send on one connection. It does no I/O, and can be rebuilt from the marks. */
export class Outbox {
  private queue: OutgoingMessage[] = [];
  /** Updates that open a night, kept back until the channel has that night's new price. */
  private openings: Update[] = [];
  private readonly notes = new Map<string, Map<Night, Note>>();

  /** Replaces whatever was queued for the marked nights with what they need now. */
  async refill(setup: CalendarSetup, { calendar, scope }: MarkedNights, ledger: Ledger): Promise<void> {
    const together = setup.connector.calendar.together(setup.terms);
    const compare = repeating((wanted: Values, confirmed: Values, refused: Refusals, targeted: boolean) => {
      const delta = deltaOf(wanted, confirmed, refused, together, setup.connector.calendar.alwaysSent);
      return delta && { delta, note: noteFor(delta, confirmed, targeted) };
    });
    const fresh = await flatMapInTurns(scope, ({ route, nights, targeted }) => {
      const notes = this.notes.get(route.key) ?? new Map<Night, Note>();
      this.notes.set(route.key, notes);
      const project = projector(setup, calendar, route);
      const deltas: [Night, Values][] = [];
      for (const night of nights) {
        const wanted = project(night);
        let refused = ledger.refused(route, night);
        // Fields that were sent together with a bad value may have been refused only because of it. Once
        // that value is no longer wanted, they get another try.
        if (hasUnwanted(refused, wanted)) {
          ledger.forgetRefusals(route, { from: night, to: night });
          refused = ledger.refused(route, night);
        }

        const found = compare(wanted, ledger.confirmed(route, night), refused, targeted.has(night));
        if (!found) continue;
        deltas.push([night, found.delta]);
        if (found.note) notes.set(night, found.note);
        else notes.delete(night);
      }
      return mergeNights(route, deltas);
    });

    const marked = new Map(
      this.isEmpty ? [] : scope.map(({ route, nights }) => [route.key, new Set(nights)]),
    );
    const kept = this.queue
      .map((outgoing) => ({
        ...outgoing,
        updates: outgoing.updates.flatMap((update) => without(update, marked.get(keyOf(update)))),
      }))
      .filter(({ updates }) => updates.length > 0);
    const openings = this.openings.splice(0).flatMap((update) => without(update, marked.get(keyOf(update))));
    const unsent = [
      ...openings,
      ...kept.filter(({ search }) => !search).flatMap(({ updates }) => updates),
      ...asOverlay(setup, calendar, fresh),
    ];
    const messages = unsent.length ? setup.connector.calendar.batch(unsent, setup.terms) : [];
    this.queue = [...messages.map((updates) => this.wrap(updates)), ...kept.filter(({ search }) => search)];
  }

  get isEmpty(): boolean {
    return this.queue.length === 0 && this.openings.length === 0;
  }

  /** Whether it holds what the marks could not rebuild: the progress of a search for refused cells. */
  get isSearching(): boolean {
    return this.openings.length > 0 || this.queue.some(({ search }) => search);
  }

  /** Infinite when nothing is queued. */
  shortestWait(waitOf: WaitOf): number {
    return Math.min(...this.queue.map(waitOf));
  }

  /**
   * The first of the most urgent messages that need not wait. After every second failure it is another
   * one, so that a message on which the channel keeps failing cannot block the rest.
   */
  next(setup: CalendarSetup, ledger: Ledger, failures: number, waitOf: WaitOf): OutgoingMessage | undefined {
    if (this.queue.length === 0) this.releaseOpenings(setup, ledger);
    const ready = this.queue
      .filter((outgoing) => waitOf(outgoing) === 0)
      .sort((a, b) => b.urgency - a.urgency);
    const outgoing = ready[failures > 0 && failures % 2 === 0 ? (failures / 2) % ready.length : 0];
    if (!outgoing) return undefined;
    outgoing.updates = outgoing.updates.flatMap((update) => this.holdBackOpenings(update, ledger));
    if (outgoing.updates.length > 0) return outgoing;
    this.remove(outgoing);
    return this.next(setup, ledger, 0, waitOf);
  }

  /** The nights that the update would open at a price other than the calendar's. */
  private mispriced(update: Update, ledger: Ledger): Set<Night> {
    if (update.values.closed !== false || update.values.price !== undefined) return new Set();
    const notes = this.notes.get(keyOf(update));
    return new Set(
      nightsIn(update).filter((night) => {
        const price = notes?.get(night)?.price;
        return price !== undefined && price !== ledger.confirmed(update, night).price;
      }),
    );
  }

  private holdBackOpenings(update: Update, ledger: Ledger): Update[] {
    const nights = this.mispriced(update, ledger);
    if (nights.size === 0) return [update];
    const { closed, ...rest } = update.values;
    const early = rangesOf(nights).map((range) => ({ ...update, ...range }));
    this.openings.push(...early.map((part) => ({ ...part, values: { closed } })));
    const others = fieldsOf(rest).length > 0 ? early.map((part) => ({ ...part, values: rest })) : [];
    return [...without(update, nights), ...others];
  }

  /**
   * Queues the openings that were kept back, now that every price has been answered. A night whose price
   * was refused is not opened.
   */
  private releaseOpenings({ connector, terms }: CalendarSetup, ledger: Ledger): void {
    const priced = this.openings.splice(0).flatMap((opening) => {
      const nights = this.mispriced(opening, ledger);
      for (const range of rangesOf(nights)) {
        ledger.forget(opening, range, ["closed"]);
        ledger.refuse(opening, range, opening.values, msg("connection.notOpened"));
      }
      return without(opening, nights);
    });
    if (priced.length > 0)
      this.queue = connector.calendar.batch(priced, terms).map((updates) => this.wrap(updates));
  }

  remove(outgoing: OutgoingMessage): void {
    this.queue = this.queue.filter((other) => other !== outgoing);
  }

  stopsSalesNow({ urgency }: OutgoingMessage): boolean {
    return urgency === Urgency.stopsSalesNow;
  }

  /** Whether the message may offer more rooms than the channel now has. */
  raises({ updates }: OutgoingMessage): boolean {
    return updates.some(
      (update) => update.values.available && this.notesOf(update).some(({ raises }) => raises),
    );
  }

  /** Queues refused updates again in smaller parts. False when they cannot, or may not, be cut further. */
  split(outgoing: OutgoingMessage, refused: Update[], setup: CalendarSetup, cut = divide): boolean {
    const search = outgoing.search ?? { left: SEARCH_BUDGET };
    // An overlay replaces every row on its nights, so it can be cut only by night: a row that is left out
    // would be closed.
    const parts = overlays(setup)
      ? byNight(refused).filter((_, __, halves) => halves.every((half) => half.length > 0))
      : cut(refused, setup.connector.calendar.together(setup.terms));
    if (parts.length === 0 || search.left < parts.length) return false;
    search.left -= parts.length;
    this.queue.push(...parts.map((updates) => ({ ...this.wrap(updates), search })));
    return true;
  }

  private wrap(updates: Update[]): OutgoingMessage {
    const notes = updates
      .filter(({ values }) => values.available !== undefined || closes(values))
      .flatMap((update) => this.notesOf(update));
    return { updates, urgency: notes.reduce((most, { urgency }) => Math.max(most, urgency), 0) };
  }

  private notesOf(update: Update): Note[] {
    const notes = this.notes.get(keyOf(update));
    return nightsIn(update).flatMap((night) => notes?.get(night) ?? []);
  }
}

function hasUnwanted(refused: Refusals, wanted: Values): boolean {
  for (const field in refused) if (wanted[field as ChannelField] === undefined) return true;
  return false;
}

/** Null for a change that neither stops nor starts sales, which most are. */
function noteFor(delta: Values, confirmed: Values, targeted: boolean): Note | null {
  const { available, price } = delta;
  if (available === undefined && delta.closed === undefined && !closes(delta)) return null;
  const mayFall = available !== undefined && available < (confirmed.available ?? Number.POSITIVE_INFINITY);
  const raises = available !== undefined && available > (confirmed.available ?? 0);
  const falls = mayFall && !raises;
  if (targeted && (mayFall || closes(delta))) return { urgency: Urgency.stopsSalesNow, raises, price };
  return { urgency: falls || closes(delta) ? Urgency.stopsSales : Urgency.routine, raises, price };
}

function without(update: Update, nights: Set<Night> | undefined): Update[] {
  if (!nights) return [update];
  return rangesOf(nightsIn(update).filter((night) => !nights.has(night))).map((range) => ({
    ...update,
    ...range,
  }));
}
