import { uniq, uniqBy } from "es-toolkit";
import { type Catalog, derivesFrom, type RoomRate, sameCode } from "@/domain/catalog";
import type { GroupEdit } from "@/domain/edits/group-edit";
import { msg } from "@/domain/message";
import { addDays, daysBetween, later, type Night, type NightRange, type Weekday } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { type Action, editsOf, type Subject } from "../calendar/bulk/steps";

/** The codes of the chosen room types and plans. */
export interface Rows {
  roomTypes: string[];
  ratePlans: string[];
}

/** One property in a bulk edit of several. */
export interface Hotel {
  catalog: Catalog;
  today: Night;
  /** Null for all its rooms, and every rate that does not follow another. */
  rows: Rows | null;
}

/** What an amount means. One that is typed for one basis is never used for another. */
export interface Basis {
  key: string;
  currency: string;
  perPerson: boolean;
}

export interface Step {
  subject: Subject;
  actionOn(basis: Basis): Action;
}

type Named = { code: string; name: string; retired: boolean };

/** For each chosen room type or plan, the one here with its name, or else with its code. */
function matching(chosen: string[], theirs: Named[], ours: Named[]): string[] {
  const live = ours.filter(({ retired }) => !retired);
  const found = theirs
    .filter(({ code }) => chosen.includes(code))
    .flatMap(
      ({ code, name }) =>
        live.find((one) => sameCode(one.name, name)) ?? live.find((one) => sameCode(one.code, code)) ?? [],
    );
  return uniq(found.map(({ code }) => code));
}

export function matchingRows(rows: Rows, from: Catalog, to: Catalog): Rows {
  return {
    roomTypes: matching(rows.roomTypes, from.roomTypes, to.roomTypes),
    ratePlans: matching(rows.ratePlans, from.ratePlans, to.ratePlans),
  };
}

/** A price is not set on a rate that follows a chosen one, since that would cut it loose. */
function ratesOf({ catalog, rows }: Hotel, forPrice: boolean): RoomRate[] {
  const live = catalog.roomRates.filter((rate) => rate.live);
  if (!rows)
    return live.filter(({ parent, derivation }) => !parent || !(forPrice || derivation.inheritsRestrictions));
  const chosen = live.filter(
    ({ roomType, ratePlan }) =>
      rows.roomTypes.includes(roomType.code) && rows.ratePlans.includes(ratePlan.code),
  );
  return forPrice ? chosen.filter((rate) => !chosen.some((other) => derivesFrom(rate, other))) : chosen;
}

function basisOf({ property: { currency } }: Catalog, perPerson: boolean): Basis {
  return { key: `${currency}-${perPerson ? "adult" : "room"}`, currency, perPerson };
}

/** The bases of the chosen rates, each with the names of the properties that have it. */
export function basesOf(hotels: Hotel[]): (Basis & { names: string[] })[] {
  const all = hotels.flatMap((hotel) =>
    uniq(ratesOf(hotel, true).map(({ perPerson }) => perPerson)).map((perPerson) => ({
      ...basisOf(hotel.catalog, perPerson),
      name: hotel.catalog.property.name,
    })),
  );
  return uniqBy(all, ({ key }) => key).map(({ name: _, ...basis }) => ({
    ...basis,
    names: all.filter(({ key }) => key === basis.key).map(({ name }) => name),
  }));
}

/** The steps as edits of one property, from its own today on. `own` are its subjects. */
export function editsIn(
  hotel: Hotel,
  own: Subject[],
  nights: NightRange & { weekdays: Weekday[] },
  steps: Step[],
): GroupEdit[] {
  const { catalog, today, rows } = hotel;
  const range = { from: later(today, nights.from), to: nights.to };
  if (range.to < range.from) throw new Refusal(msg("groupEdit.nightsOver"));
  const skipped = daysBetween(nights.from, range.from);

  const edits = own.flatMap((subject) => {
    const onIt = steps.filter((step) => step.subject.key === subject.key);
    if (onIt.length === 0) return [];
    const owners = subject.ofRoom
      ? catalog.roomTypes
          .filter(({ code }) => !rows || rows.roomTypes.includes(code))
          .map((roomType) => ({ roomType, ratePlan: null, perPerson: false, owner: roomType.owner }))
      : ratesOf(hotel, subject.money);
    // What a property system sets is not among "all with their own prices". A row that is named is refused.
    return owners
      .filter(({ owner }) => rows || !owner?.fields.includes(subject.field))
      .filter(({ roomType }) => subject.roomTypes.includes(roomType))
      .flatMap(({ roomType, ratePlan, perPerson }) => {
        const basis = basisOf(catalog, perPerson);
        return editsOf(catalog, {
          ranges: [range],
          weekdays: nights.weekdays,
          roomTypes: [roomType.code],
          ratePlans: ratePlan ? [ratePlan.code] : [],
          steps: onIt.map((step) => ({ subject, action: startingLater(step.actionOn(basis), skipped) })),
        }).map((edit) => ({ ...edit, currency: basis.currency, perPerson }));
      });
  });
  if (edits.length === 0) throw new Refusal(msg("groupEdit.noRows"));
  return edits;
}

/** Where the first nights are over, each of the rest still takes the same night of the copied period. */
function startingLater(action: Action, days: number): Action {
  return action.kind === "copy" ? { ...action, from: addDays(action.from, days) } : action;
}
