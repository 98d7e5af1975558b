import { formatAmount } from "../core/amounts";
import { findRoom, rateNight, setRateNight, setRoomNight } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import type { Hotel, RateNight, Room } from "../core/state";
import { checkStayLimits, checkUpdate, dateWindow, inactiveRate, invalidRoom } from "./check-updates";
import { toAgePrices } from "./child-prices";
import type { Setting, Update } from "./read-updates";
import { accessDenied, availabilityReply, type Finding } from "./replies";

const MOST_ROOMS = 254;
const UNLIMITED_ROOMS = 255;

/** A "refuse" fault with this code leaves out the child prices alone. */
const CHILDREN_SKIPPED = {
  code: "WARN_UNPROCESSED_ADDITIONAL_GUEST",
  message: "The prices of additional guests were not processed",
};

/** An update names no hotel: its room id belongs to exactly one. */
export function ownerOf(hotels: Hotel[], roomId: string): { hotel: Hotel; room: Room } | undefined {
  for (const hotel of hotels) {
    const room = findRoom(hotel, roomId);
    if (room) return { hotel, room };
  }
  return undefined;
}

/** Gathers findings that differ only in their dates. */
class Findings {
  private readonly byCause = new Map<string, Finding>();

  add({ dates, ...cause }: Finding): void {
    const key = JSON.stringify(cause);
    const finding = this.byCause.get(key) ?? { ...cause, dates: [] };
    finding.dates?.push(...(dates ?? []));
    this.byCause.set(key, finding);
  }

  list(): Finding[] {
    return [...this.byCause.values()];
  }
}

/** Each night of each update stands or falls alone. */
export function applyUpdates(
  updates: Update[],
  hotels: Hotel[],
  allowed: Hotel[],
  world: World,
  reply = availabilityReply,
): Reply {
  const errors = new Findings();
  const warnings = new Findings();
  const window = dateWindow(world.now());
  const seen = new Set<string>();
  let applied = 0;
  let forbidden = 0;

  for (const update of updates) {
    const owner = ownerOf(hotels, update.room);
    if (!owner) {
      errors.add({ ...invalidRoom(update.room), room: update.room });
      continue;
    }
    const { hotel, room } = owner;
    if (!allowed.includes(hotel)) {
      errors.add({ ...accessDenied(hotel.hotelCode), room: room.code });
      forbidden += 1;
      continue;
    }
    const about = { hotel: hotel.hotelCode, room: room.code, rate: update.rate };
    if (update.emptyRangeFrom) {
      const cause = { code: "FROM_DATE_SHOULD_BE_LESS_THAN_TO_DATE", message: "From should be before To" };
      errors.add({ ...cause, ...about, dates: [update.emptyRangeFrom] });
      continue;
    }

    const flaw = checkUpdate(hotel, room, update);
    const capped: string[] = [];
    for (const night of update.nights) {
      if (!window.holds(night)) {
        errors.add({ ...window.error, dates: [night] });
        continue;
      }
      const keyOf = ({ kind, key }: Setting) =>
        [room.code, kind !== "rooms" && update.rate, night, key].join();
      const fresh = update.settings.filter((setting) => !seen.has(keyOf(setting)));
      const refusal = standingRefusal(world, hotel, update, night);
      const skipsChildren = refusal?.code === CHILDREN_SKIPPED.code;
      const settings = fresh.filter(({ kind }) => !(skipsChildren && kind === "children"));
      const error =
        flaw ??
        (skipsChildren ? undefined : refusal) ??
        applyNight(hotel, room, update.rate, night, settings);
      if (error) {
        errors.add({ ...error, ...about, dates: [night] });
        continue;
      }
      applied += 1;
      for (const setting of settings) seen.add(keyOf(setting));
      if (settings.length < fresh.length) warnings.add(CHILDREN_SKIPPED);
      if (fresh.length < update.settings.length) {
        const message = "Request contains duplicate dates, we have applied only the first occurrence.";
        warnings.add({ code: "WARN_DUPLICATE_DATES", message, ...about, dates: [night] });
      }
      if (settings.some((setting) => setting.kind === "rooms" && setting.count > UNLIMITED_ROOMS)) {
        capped.push(night);
      }
    }
    if (capped.length > 0) {
      const message = `Changed too large number of Rooms To Sell to ${MOST_ROOMS} for: ${capped.join(", ")}`;
      warnings.add({ code: "WARN_TOO_LARGE_NUMBER_ROOMS_TO_SELL", message, ...about, rate: undefined });
    }
  }

  if (applied > 0) world.store.changed();
  const failure = forbidden === updates.length ? 403 : 400;
  return reply(applied > 0 ? 200 : failure, errors.list(), warnings.list());
}

function standingRefusal(world: World, hotel: Hotel, update: Update, night: string): Finding | undefined {
  const { room, rate = null } = update;
  const refusal = world.faults.refusalOf(hotel, room, rate, night);
  if (!refusal) return undefined;
  const usual = rate ? inactiveRate(room, rate) : invalidRoom(room);
  return { code: refusal.code ?? usual.code, message: refusal.message ?? usual.message };
}

/** Stores the settings, or none of them if it returns an error. */
function applyNight(hotel: Hotel, room: Room, rate: string | undefined, night: string, settings: Setting[]) {
  if (rate !== undefined) {
    const held = rateNight(hotel, room.code, rate, night);
    const values: Partial<RateNight> = {};
    for (const setting of settings) {
      Object.assign(values, rateValues(hotel, room, { ...held, ...values }, setting));
    }
    const error = checkStayLimits({ ...held, ...values });
    if (error) return error;
    setRateNight(hotel, room.code, rate, night, values);
    const { closed } = values;
    for (const { code, follows } of closed === undefined ? [] : room.rates) {
      if (follows?.closed && follows.parent === rate) setRateNight(hotel, room.code, code, night, { closed });
    }
  }
  for (const setting of settings) {
    // Sending a count or opening a rate never opens a room that was closed as a whole.
    if (setting.kind === "closed" && rate === undefined) {
      setRoomNight(hotel, room.code, night, { closed: setting.closed });
    } else if (setting.kind === "rooms") {
      const available = setting.count > UNLIMITED_ROOMS ? MOST_ROOMS : setting.count;
      setRoomNight(hotel, room.code, night, { available, unlimited: available === UNLIMITED_ROOMS });
    }
  }
  return undefined;
}

function rateValues(hotel: Hotel, room: Room, held: RateNight, setting: Setting): Partial<RateNight> {
  if (setting.kind === "rooms") return {};
  if (setting.kind === "closed") return { closed: setting.closed };
  if (setting.kind === "restriction") return setting.values;
  if (setting.kind === "children") return { agePrices: toAgePrices(hotel, setting.prices) };

  // A price of 0 means not available.
  const price = Number(setting.amount) === 0 ? null : formatAmount(setting.amount, hotel.currency);
  const guests = setting.kind === "single-price" ? 1 : setting.guests;
  if (guests === undefined) return { price };
  const { [guests]: _replaced, ...others } = held.adultPrices ?? {};
  const prices = price === null ? others : { ...others, [guests]: price };
  const adultPrices = Object.keys(prices).length > 0 ? prices : null;
  return guests === room.maxAdults ? { price, adultPrices } : { adultPrices };
}
