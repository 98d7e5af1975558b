import { CLOSURES } from "@/domain/fields";
import { type Night, nightsIn, rangesOf } from "@/domain/night";
import type { ChannelField, Update, Values } from "@/server/channels/connector";
import { deltaOf, mergeNights } from "./delta";
import { divide } from "./divide";
import type { Ledger } from "./ledger";
import { project } from "./project";
import { keyOf, type Setup } from "./setup";
import type { Survey } from "./survey";

/** How many further messages may be spent on finding the bad cells of one refused message. */
const SEARCH_BUDGET = 200;

const Urgency = { routine: 0, stopsSales: 1, stopsSalesNow: 2 } as const;

export interface Parcel {
  updates: Update[];
  urgency: number;
  /** Shared by the parts of a refused message. */
  search?: { left: number };
}

interface Note {
  urgency: number;
  raises: boolean;
}

const closes = (values: Values) => CLOSURES.some((closure) => values[closure] === true);

/** The messages still to send on one connection. It does no I/O, and can be rebuilt from the marks. */
export class Outbox {
  private parcels: Parcel[] = [];
  private readonly notes = new Map<string, Map<Night, Note>>();

  /** Replaces whatever was queued for the surveyed nights with what they need now. */
  refill(setup: Setup, { calendar, scope }: Survey, ledger: Ledger): void {
    const together = setup.connector.together(setup.terms);
    const fresh = scope.flatMap(({ route, nights, targeted }) => {
      const notes = this.notes.get(route.key) ?? new Map<Night, Note>();
      this.notes.set(route.key, notes);
      const deltas: [Night, Values][] = [];
      for (const night of nights) {
        const wanted = project(setup, calendar, route, night);
        const held = ledger.held(route, night);
        const refused = Object.keys(ledger.refused(route, night)) as ChannelField[];
        // A refused value that is no longer wanted may have taken its companions down with it.
        if (refused.some((field) => wanted[field] === undefined)) ledger.forgetRefusals(route, night);

        const delta = deltaOf(wanted, held, ledger.refused(route, night), together);
        if (!delta) continue;
        deltas.push([night, delta]);
        notes.set(night, noteFor(delta, held, targeted.has(night)));
      }
      return mergeNights(route, deltas);
    });

    const surveyed = new Map(scope.map(({ route, nights }) => [route.key, new Set(nights)]));
    const kept = this.parcels
      .map((parcel) => ({
        ...parcel,
        updates: parcel.updates.flatMap((update) => without(update, surveyed.get(keyOf(update)))),
      }))
      .filter(({ updates }) => updates.length > 0);
    const unsent = [...kept.filter(({ search }) => !search).flatMap(({ updates }) => updates), ...fresh];
    const messages = unsent.length ? setup.connector.batch(unsent, setup.terms) : [];
    this.parcels = [...messages.map((updates) => this.wrap(updates)), ...kept.filter(({ search }) => search)];
  }

  /** The first of the most urgent messages. */
  peek(): Parcel | undefined {
    return this.parcels.reduce<Parcel | undefined>(
      (best, parcel) => (best && best.urgency >= parcel.urgency ? best : parcel),
      undefined,
    );
  }

  remove(parcel: Parcel): void {
    this.parcels = this.parcels.filter((other) => other !== parcel);
  }

  /** Whether the message may offer more rooms than the channel now has. */
  raises({ updates }: Parcel): boolean {
    return updates.some(
      (update) => update.values.available && this.notesOf(update).some(({ raises }) => raises),
    );
  }

  /** Queues refused updates again in smaller parts. False when they cannot, or may not, be cut further. */
  split(parcel: Parcel, refused: Update[], setup: Setup): boolean {
    const search = parcel.search ?? { left: SEARCH_BUDGET };
    const parts = divide(refused, setup.connector.together(setup.terms));
    if (parts.length === 0 || search.left < parts.length) return false;
    search.left -= parts.length;
    this.parcels.push(...parts.map((updates) => ({ ...this.wrap(updates), search })));
    return true;
  }

  private wrap(updates: Update[]): Parcel {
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

function noteFor(delta: Values, held: Values, targeted: boolean): Note {
  const { available } = delta;
  const mayFall = available !== undefined && available < (held.available ?? Number.POSITIVE_INFINITY);
  const raises = available !== undefined && available > (held.available ?? 0);
  const falls = mayFall && !raises;
  if (targeted && (mayFall || closes(delta))) return { urgency: Urgency.stopsSalesNow, raises };
  return { urgency: falls || closes(delta) ? Urgency.stopsSales : Urgency.routine, raises };
}

function without(update: Update, nights: Set<Night> | undefined): Update[] {
  if (!nights) return [update];
  return rangesOf(nightsIn(update).filter((night) => !nights.has(night))).map((range) => ({
    ...update,
    ...range,
  }));
}
