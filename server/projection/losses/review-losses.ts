import { eq } from "drizzle-orm";
import type { StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { msg } from "@/domain/message";
import { addDays, type Night, nightsIn } from "@/domain/night";
import { keyOf } from "@/server/channels/contract/target";
import type { Loss } from "@/server/channels/loss";
import { concerns } from "@/server/channels/loss";
import type { Database } from "@/server/db/database";
import { connections, type OpenLoss } from "@/server/db/schema/connections";
import { problemOf } from "@/server/store/connection-rows";
import { loadCalendar } from "@/server/store/load-calendar";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import { groupAlike, keepsClosed, undecidedLosses } from "../loss-decisions";
import type { MarkedNights } from "../marked-nights";
import { offeredRates } from "../offered";
import type { RateRoute } from "../setup";
import { nightsAheadOf, type Setup } from "../setup";
import { partiesFor } from "../underselling";
import { type NightOn, ratesOnSale, sentNights, undersoldNights } from "./sent-nights";

/** Every night that the channel is told about, and those that a stay or a departure reaches beyond them. */
export function loadWindow(db: Database, setup: Setup): Promise<StoredCalendar> {
  const { from, to } = setup.window;
  return loadCalendar(db, setup.catalog, { from, to: addDays(to, 1 + nightsAheadOf(setup)) });
}

function firstUndersold(
  setup: Setup,
  sent: (route: RateRoute) => NightOn,
  loss: Loss,
  nights: Night[],
): OpenLoss["place"] {
  for (const route of ratesOnSale(setup)) {
    const night = nights.find(undersoldNights(setup, loss, sent(route)));
    if (night) return { channelRoom: route.channelRoom, channelRate: route.channelRate, night };
  }
  return null;
}

/** A quick first look, at the hotel's own values alone. Most edits give no loss anything to act on. */
function lossesConcerning(
  setup: Setup,
  calendar: StoredCalendar,
  route: RateRoute,
  nights: Night[],
  losses: Loss[],
): Loss[] {
  const { product } = route.rate;
  const [rateOn, parties] = [offeredRates(setup, calendar, route), partiesFor(product, setup.terms)];
  // A loss about departures is judged by the following night, which this does not look at.
  const found = new Set(losses.filter(({ field }) => field === "closedToDeparture"));
  let last: RateNight | undefined;
  for (const night of nights) {
    const rate = rateOn(night);
    if (rate === last) continue;
    last = rate;
    for (const loss of losses)
      if (!found.has(loss) && parties.some((party) => concerns(loss, rate, product, party))) found.add(loss);
  }
  return [...found];
}

/**
 * Whether the marked nights may have changed which losses wait for a decision. Only then is the whole
 * calendar read, so an edit costs no more than a look at its own nights.
 */
export function movesOpenLosses(setup: Setup, { calendar, scope }: MarkedNights): boolean {
  const { openLosses } = setup.connection;
  const undecided = undecidedLosses(setup);
  if (openLosses.some(({ code }) => !undecided.some((loss) => loss.code === code))) return true;
  const marked = new Map(scope.map(({ route, nights }) => [route.key, nights]));
  const sent = sentNights(setup, calendar);
  const startsCounting = (losses: Loss[]) =>
    losses.length > 0 &&
    ratesOnSale(setup).some((route) => {
      const nights = marked.get(route.key);
      return (
        nights &&
        lossesConcerning(setup, calendar, route, nights, losses).some((loss) =>
          nights.some(undersoldNights(setup, loss, sent(route))),
        )
      );
    });
  const isDormant = (loss: Loss) =>
    !loss.unavoidable && !openLosses.some(({ code, place }) => code === loss.code && place);
  if (startsCounting(undecided.filter(isDormant))) return true;

  return undecided.some((loss) => {
    const open = openLosses.find(({ code }) => code === loss.code);
    if (loss.unavoidable) return !open;
    if (!open?.place) return false;

    const { night } = open.place;
    const key = keyOf(open.place);
    const route = ratesOnSale(setup).find((other) => other.key === key);
    if (!route || night < setup.window.from) return true;
    return Boolean(marked.get(key)?.includes(night)) && !undersoldNights(setup, loss, sent(route))(night);
  });
}

/** Keeps one open problem for a connection with losses that count in its calendar, and that nobody has decided on. */
export async function reviewLosses(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, window } = setup;
  const undecided = undecidedLosses(setup);
  const calendar = undecided.length > 0 ? await loadWindow(tx, setup) : { rooms: {}, rates: {} };
  const [nights, sent] = [nightsIn(window), sentNights(setup, calendar)];
  const open = undecided.flatMap((loss) => {
    const place = loss.unavoidable ? null : firstUndersold(setup, sent, loss, nights);
    return place || loss.unavoidable ? [{ loss, place }] : [];
  });
  const openLosses = open.map(({ loss, place }) => ({ code: loss.code, place }));
  await tx.update(connections).set({ openLosses }).where(eq(connections.id, connection.id));

  const key = problemOf(connection, "unaccepted-loss");
  const [first] = open;
  if (!first) return closeProblem(tx, key, now);
  const closed = open.some(({ loss }) => keepsClosed(setup, loss));
  const message = msg("problem.openLoss", {
    loss: first.loss.text(connection.name),
    others: groupAlike(open.map(({ loss }) => loss)).length - 1,
    meanwhile: closed ? "closed" : "selling",
  });
  await raiseProblem(tx, { ...key, message, urgent: closed }, now);
}
