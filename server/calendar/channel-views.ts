import { z } from "zod";
import type { StoredCalendar } from "@/domain/calendar";
import { findRoomRate, findRoomType } from "@/domain/catalog";
import { idInput } from "@/domain/input";
import { addDays, includesNight, type Night, nightsIn, overlap } from "@/domain/night";
import { describeWords } from "@/domain/render-message";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { ChannelField, Values } from "@/server/channels/contract/values";
import { inSnapshot } from "@/server/db/database";
import { findSetup, loadSetups } from "@/server/projection/load-setup";
import { describeLoss, describeLosses, keepsClosed } from "@/server/projection/loss-decisions";
import { lostCells } from "@/server/projection/losses/lost-cells";
import { sentNights, undersoldNights } from "@/server/projection/losses/sent-nights";
import { ownNightOf } from "@/server/projection/offered";
import { isRate, type RateRoute, type Route, type Setup, takesCalendar } from "@/server/projection/setup";
import { shownOn } from "@/server/projection/shown";
import { backlogOf } from "@/server/projection/status";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadSyncState } from "@/server/store/sync-state";
import { checkRange, inNights, readCalendar } from "./get-calendar";
import type { inCell } from "./list-changes";

/** By room type id or room rate id, and then by night. */
export interface ByRow<T> {
  rooms: Record<number, Record<Night, T>>;
  rates: Record<number, Record<Night, T>>;
}

function nightsOf<T>(rows: ByRow<T>, { rate, roomType }: Route): Record<Night, T> {
  const [side, id] = rate ? [rows.rates, rate.roomRate.id] : [rows.rooms, roomType.id];
  side[id] ??= {};
  return side[id];
}

/** What is derived has no cell, and may rest on nights that a view has not loaded. */
const inCells = ({ derived: _, ...values }: Values): Values => values;

type CellStates = Partial<Record<ChannelField, "waiting" | "refused">>;

export const syncStatusInput = inNights.extend({ byChannel: z.boolean().optional() });

/**
 * The cells that some channel does not have yet or has refused, and what each channel cannot express.
 * `byChannel` also lists the cells of each connection apart.
 */
export async function getSyncStatus(caller: Caller, input: z.output<typeof syncStatusInput>) {
  const { property } = await authorize(caller, input.property, "view");
  checkRange(input);
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const setups = (await loadSetups(caller, tx, catalog)).filter(
      ({ connection }) => connection.state !== "inactive",
    );
    const cells: ByRow<CellStates> = { rooms: {}, rates: {} };
    const byChannel: Record<string, ByRow<CellStates>> = {};

    for (const setup of setups) {
      const range = overlap(input, setup.window);
      if (!range) continue;
      const own: ByRow<CellStates> = { rooms: {}, rates: {} };
      if (input.byChannel) byChannel[setup.connection.id] = own;
      const note = (route: Route, night: Night, field: ChannelField, state: "waiting" | "refused") => {
        for (const rows of input.byChannel ? [cells, own] : [cells]) {
          const nights = nightsOf(rows, route);
          nights[night] ??= {};
          if (nights[night][field] !== "refused") nights[night][field] = state;
        }
      };
      const { waiting, refused } = await backlogOf(tx, setup, caller.now(), range);
      for (const { route, night, fields } of waiting)
        for (const field of fields) note(route, night, field, "waiting");
      for (const { route, night, field } of refused) note(route, night, field, "refused");
    }
    const channels = setups.map((setup) => ({
      id: setup.connection.id,
      name: setup.connection.name,
      currency: setup.terms.currency,
      roomRateIds: setup.routes.flatMap(({ rate, selling }) => (rate && selling ? [rate.roomRate.id] : [])),
      takesPrices: takesCalendar(setup) || setup.connector.bookingPage === true,
      losses: describeLosses(setup),
    }));
    return { ...cells, channels, ...(input.byChannel && { byChannel }) };
  });
}

export const viewAsInput = inNights.extend({ connection: idInput("connection") });

/** The mapped rows after one channel's markup and rules. */
export async function viewAs(caller: Caller, input: z.output<typeof viewAsInput>) {
  const { catalog, calendar } = await readCalendar(caller, input);
  const setup = await findSetup(caller, caller.db, catalog, input.connection);
  const range = overlap(input, setup.window);
  const view: ByRow<Values> = { rooms: {}, rates: {} };
  for (const route of setup.routes.filter(({ selling }) => selling)) {
    const nights = nightsOf(view, route);
    for (const night of range ? nightsIn(range) : [])
      nights[night] ??= inCells(shownOn(setup, calendar, route, night));
  }
  return { ...view, currency: setup.terms.currency };
}

/** The channel's losses, each with the night's cells that it changes, and whether it closes the night there. */
function lossesOn(setup: Setup, calendar: StoredCalendar, route: RateRoute, night: Night, told: boolean) {
  const nightOn = sentNights(setup, calendar)(route);
  const counts = told && !route.reservationsOnly;
  return setup.losses.map((loss) => ({
    ...describeLoss(setup, loss),
    cells: counts ? lostCells(setup, loss, nightOn)(night) : [],
    closesNight: counts && keepsClosed(setup, loss) && undersoldNights(setup, loss, nightOn)(night),
  }));
}

/** One night of one row on each channel that it is mapped to. */
export async function inspectCell(caller: Caller, { night, ...input }: z.output<typeof inCell>) {
  const { property } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const roomType = findRoomType(catalog, input.roomType);
    const roomRate = input.ratePlan ? findRoomRate(catalog, input.roomType, input.ratePlan) : undefined;
    const range = { from: night, to: night };
    // A night may be closed on a channel for the sake of the next day's departures.
    const calendar = await loadCalendar(tx, catalog, { ...range, to: addDays(night, 1) }, [roomType.id]);

    const setups = await loadSetups(caller, tx, catalog);
    const views = setups.map(async (setup) => {
      const { id, name, state } = setup.connection;
      const { lastError } = await loadSyncState(tx, id);
      const told = includesNight(setup.window, night);
      const { waiting, refused } = told
        ? await backlogOf(tx, setup, caller.now(), range)
        : { waiting: [], refused: [] };
      return setup.routes
        .filter((route) => route.selling && route.roomType === roomType && route.rate?.roomRate === roomRate)
        .map((route) => ({
          connection: {
            id,
            name,
            state,
            ...describeWords("error", lastError),
            currency: setup.terms.currency,
          },
          channelRoom: route.channelRoom,
          channelRate: route.channelRate,
          /** Null for a night outside the channel's horizon. */
          values: told ? inCells(shownOn(setup, calendar, route, night)) : null,
          /** What is set for this channel alone, its closed dates included. */
          own: ownNightOf(setup, calendar, route, night),
          waiting: waiting.find((cell) => cell.route === route)?.fields ?? [],
          refused: refused
            .filter((cell) => cell.route === route)
            .map(({ field, reason }) => ({ field, ...describeWords("reason", reason) })),
          losses: isRate(route) ? lossesOn(setup, calendar, route, night, told) : [],
        }));
    });
    return (await Promise.all(views)).flat();
  });
}
