import { sayLoss } from "@/components/status/say-loss";
import { originBeneath } from "@/domain/calendar";
import { cellValue, type Value } from "@/domain/edits/cell-value";
import type { RowChange } from "@/domain/edits/draft";
import { type Field, sameValue } from "@/domain/fields";
import { fieldLabel, msg } from "@/domain/message";
import { addDays, monthOf, type Night } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import type { Say } from "../../messages";
import type { Tone } from "../../ui/tone";
import { shownValue } from "./gestures";
import { showValue } from "./notation";
import { fieldOf, type GridRow, isFlag, isSettable } from "./rows";
import type { Sheet } from "./sheet";

export type SyncStatus = RouterOutputs["calendar"]["syncStatus"];
export type Channel = SyncStatus["channels"][number];
type ChannelView = RouterOutputs["calendar"]["viewAs"];

/** Everything that a cell draws. */
export interface Look {
  text: string;
  state?: "loading" | "empty" | "quiet" | "closed" | "struck" | "off-sale" | "overbooked" | "attention";
  mark?: "waiting" | "refused" | "unsellable";
  /** This night overrides a default or a parent plan. */
  pinned?: boolean;
  /** Some channel cannot express the value. */
  lossy?: boolean;
  /** The remarks as one text. */
  hint?: string;
}

interface Remark {
  kind: "refused" | "overbooked" | "unsellable" | "closed" | "waiting" | "loss";
  tone: Tone;
  text: string;
}

interface Sources {
  sheet: Sheet;
  /** By month. */
  statuses: ReadonlyMap<Night, SyncStatus>;
  /** By month. */
  lost: ReadonlyMap<Night, RouterOutputs["calendar"]["lostCells"]>;
  channels: Channel[];
  /** One channel's numbers by month, shown in place of the hotel's. */
  views: ReadonlyMap<Night, ChannelView> | null;
  unsaved: RowChange[][];
  say: Say;
}

const LOADING: Look = { text: "", state: "loading" };

function inRow<T>(rows: Record<"rooms" | "rates", Record<number, T>> | undefined, row: GridRow) {
  return row.roomRate ? rows?.rates[row.roomRate.id] : rows?.rooms[row.roomType.id];
}

function changeTo(row: GridRow, rows: RowChange[]): RowChange | undefined {
  return rows.find(
    (other) => other.roomTypeId === row.roomType.id && other.roomRateId === (row.roomRate?.id ?? null),
  );
}

export type RowLooks = (night: Night) => Look;

// Outlives each state of the data, so that an edit redraws only the rows that it reaches.
const drawn = new WeakMap<GridRow, { inputs: unknown[]; looks: RowLooks; known: Map<Night, Look> }>();

/** Works out what each cell shows and what there is to say about it, for one state of the data. */
export class Looks {
  private readonly lastOnSale: Night;

  constructor(private readonly sources: Sources) {
    const { today, catalog } = sources.sheet;
    this.lastOnSale = addDays(today, catalog.property.horizon - 1);
  }

  /** That of the amounts on show, which is a channel's own while viewing as it. */
  get currency(): string {
    const { sheet, views, channels } = this.sources;
    return (views && channels[0]?.currency) || sheet.currency;
  }

  /** Undefined while it is loading. */
  value(row: GridRow, night: Night): Value | undefined {
    const { sheet, views } = this.sources;
    if (!views || !isSettable(row.measure)) return shownValue(row, night, sheet);
    const view = views.get(monthOf(night));
    return view && cellValue(inRow(view, row)?.[night] ?? {}, row.measure, this.currency);
  }

  /** The same function for as long as nothing changes that the row's cells follow from. */
  of(row: GridRow): RowLooks {
    const inputs = this.inputsOf(row);
    const last = drawn.get(row);
    if (last?.inputs.length === inputs.length && last.inputs.every((input, at) => input === inputs[at]))
      return last.looks;
    const known = new Map<Night, Look>();
    const earlier = last?.known;
    // The same object for a cell that has not changed, which is then not drawn again.
    const redraw = (night: Night) => {
      const [before, look] = [earlier?.get(night), this.draw(row, night)];
      return before && sameValue(before, look) ? before : look;
    };
    const looks = (night: Night) => {
      const look = known.get(night) ?? redraw(night);
      known.set(night, look);
      return look;
    };
    drawn.set(row, { inputs, looks, known });
    return looks;
  }

  /** The gravest first. */
  remarks(row: GridRow, night: Night): Remark[] {
    const { sheet, channels, views, say } = this.sources;
    const { roomRate, roomType } = row;
    const field = fieldOf(row.measure);
    const remarks: Remark[] = [];
    const add = (kind: Remark["kind"], tone: Tone, text: string) => remarks.push({ kind, tone, text });

    const states = Object.entries(inRow(this.sources.statuses.get(monthOf(night)), row)?.[night] ?? {});
    // A group's first row answers for the rows that are hidden, so that no refusal goes unseen.
    const refused = states.find(([name, state]) => state === "refused" && (row.lead || name === field));
    if (refused) {
      const [name] = refused;
      const remark =
        name === field
          ? msg("grid.valueRefused")
          : msg("grid.fieldRefused", { field: fieldLabel(name as Field) });
      add("refused", "bad", say(remark));
    }

    const available = field === "available" ? (sheet.room(roomType, night)?.available ?? 0) : 0;
    if (available < 0) add("overbooked", "bad", say(msg("grid.overbooked", { count: -available })));
    if (roomRate && field === "price" && !views && night <= this.lastOnSale) {
      const why = sheet.unsellable(roomRate, night);
      if (why) add("unsellable", why.cause === "booking-window" ? "neutral" : "warn", say(why.message));
    }
    if (row.lead && this.isClosed(row, night)) add("closed", "neutral", say(msg("grid.closedRemark")));
    else if (row.lead && roomRate && this.isClosed({ ...row, roomRate: null }, night)) {
      add("closed", "neutral", say(msg("grid.roomClosedRemark", { roomType: roomType.name })));
    }

    const concerns = (name: string) => name === field || (row.lead !== null && name === "closed");
    if (this.isUnsaved(row, night, concerns)) add("waiting", "accent", say(msg("grid.savingRemark")));
    else if (states.some(([name, state]) => state === "waiting" && concerns(name))) {
      add("waiting", "accent", say(msg("grid.waitingRemark")));
    }

    const lost = (roomRate && this.sources.lost.get(monthOf(night))?.[roomRate.id]) || [];
    for (const { connection, code, cell, nights } of lost) {
      // The server's list trails an edit, and a value that has just been cleared loses nothing.
      if (cell !== row.measureKey || !nights.includes(night) || (sheet.value(row, night) ?? false) === false)
        continue;
      const loss = channels.find(({ id }) => id === connection)?.losses.find((other) => other.code === code);
      const text = loss && sayLoss(loss, say);
      if (text && !remarks.some((remark) => remark.text === text)) add("loss", "neutral", text);
    }
    return remarks;
  }

  /** Whatever `draw` reads must be among these. */
  private inputsOf(row: GridRow): unknown[] {
    const { sheet, statuses, lost, channels, views, unsaved, say } = this.sources;
    return [
      ...sheet.inputsOf(row),
      views,
      say,
      ...channels,
      ...[...statuses.values()].flatMap((status) => inRow(status, row) ?? []),
      ...[...lost.values()].flatMap((rows) => (row.roomRate && rows[row.roomRate.id]) || []),
      ...unsaved.flatMap((rows) => changeTo(row, rows) ?? []),
    ];
  }

  private isClosed(row: GridRow, night: Night): boolean {
    return this.value({ ...row, measure: { field: row.roomRate ? "closed" : "roomClosed" } }, night) === true;
  }

  private isUnsaved(row: GridRow, night: Night, concerns: (field: string) => boolean): boolean {
    return this.sources.unsaved.some((rows) => {
      const fields = Object.keys(changeTo(row, rows)?.cells[night] ?? {});
      return fields.some((field) => concerns(field) || (field === "inventory" && concerns("available")));
    });
  }

  private draw(row: GridRow, night: Night): Look {
    const value = this.value(row, night);
    if (value === undefined) return LOADING;
    const remarks = this.remarks(row, night);
    const has = (kind: Remark["kind"]) => remarks.find((remark) => remark.kind === kind);
    const unsellable = has("unsellable")?.tone === "warn" && value !== null ? "unsellable" : undefined;
    const { text, state } = this.face(row, night, value, has);
    return {
      text,
      state,
      mark: has("refused") ? "refused" : has("waiting") ? "waiting" : unsellable,
      pinned: this.isPinned(row, night),
      lossy: has("loss") !== undefined,
      hint:
        [...remarks.map(({ text }) => text), row.readOnly ? this.sources.say(row.readOnly) : ""]
          .join(" ")
          .trim() || undefined,
    };
  }

  private face(
    row: GridRow,
    night: Night,
    value: Value,
    has: (kind: Remark["kind"]) => Remark | undefined,
  ): Look {
    const { sheet, views, say } = this.sources;
    const { field } = row.measure;
    const closed = row.lead ? this.isClosed(row, night) : isFlag(row.measure) && value === true;
    if (value === null && has("unsellable")) return { text: say(msg("grid.noPrice")), state: "attention" };
    if (has("overbooked") && value !== null)
      return { text: showValue(value, this.currency, say), state: "overbooked" };
    if (closed && (field !== "price" || value === null))
      return { text: say(msg("grid.closed")), state: "closed" };
    if (value === null || value === false) return { text: "", state: "empty" };

    const text = showValue(value, this.currency, say);
    if (closed) return { text, state: "struck" };
    if (has("closed")) return { text, state: "off-sale" };
    if (has("unsellable")) return { text, state: has("unsellable")?.tone === "warn" ? "attention" : "quiet" };
    if (field === "available" && value === 0 && sheet.room(row.roomType, night)?.inventory) {
      return { text: say(msg("grid.full")), state: "quiet" };
    }
    if (field === "childPrices" && Number.parseFloat(String(value)) === 0)
      return { text: say(msg("grid.free")), state: "quiet" };
    const borrowed = field === "adultPrices" && !views && sheet.value(row, night) === null;
    return borrowed || !isSettable(row.measure) ? { text, state: "quiet" } : { text };
  }

  /** Prices on a plan of its own are set night by night as a matter of course, so they carry no pin. */
  private isPinned(row: GridRow, night: Night): boolean {
    const { sheet, views } = this.sources;
    const [month, { roomRate, measure }] = [sheet.month(night), row];
    if (views || row.readOnly || !month || !roomRate || !isSettable(measure)) return false;
    const { field } = measure;
    if (field === "inventory" || field === "available" || field === "roomClosed") return false;
    if (cellValue(month.rate(roomRate.id)[night] ?? {}, measure, sheet.currency) === null) return false;
    if (field === "price") return roomRate.parent !== null;
    return originBeneath(month.calendarFor(roomRate), roomRate, night, field) !== "unset";
  }
}
