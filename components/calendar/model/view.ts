import { type Catalog, sameCode } from "@/domain/catalog";
import { isNight, type Night } from "@/domain/night";
import type { Say } from "../../messages";
import { buildRows, fieldOf, groupOf, ROW_CHOICES, type RowChoice, type RowFilter } from "./rows";
import type { Cell } from "./selection";

/** Everything about the grid that its address holds. */
export interface View extends RowFilter {
  /** The first night on screen; null is tonight. */
  from: Night | null;
  /** The connection whose numbers are shown in place of the hotel's. */
  as: string | null;
}

const DEFAULT_ROWS: RowChoice[] = ["sold", "childPrices", "closed", "minStayArrival"];

type Query = Pick<URLSearchParams, "get">;

function nightIn(query: Query, name: string): Night | null {
  const text = query.get(name);
  return text && isNight(text) ? text : null;
}

export function readView(query: Query): View {
  const list = (name: string) => query.get(name)?.split(",").filter(Boolean) ?? null;
  const rows = list("rows");
  return {
    from: nightIn(query, "from"),
    rooms: list("rooms"),
    rates: list("rates"),
    rows: rows ? ROW_CHOICES.filter((choice) => rows.includes(choice)) : DEFAULT_ROWS,
    flipped: list("fold") ?? [],
    as: query.get("as"),
  };
}

/** A query string, without what is as it is by default. */
export function writeView({ from, rooms, rates, rows, flipped, as }: View): string {
  const usual = rows.length === DEFAULT_ROWS.length && rows.every((row) => DEFAULT_ROWS.includes(row));
  const entries = {
    from,
    rooms,
    rates,
    rows: usual ? null : rows,
    fold: flipped.length ? flipped : null,
    as,
  };
  return Object.entries(entries)
    .flatMap(([name, value]) => (value === null ? [] : `${name}=${[value].flat().map(encodeURIComponent)}`))
    .join("&");
}

export function flip(view: View, group: string): View {
  const others = view.flipped.filter((other) => other !== group);
  return { ...view, flipped: others.length < view.flipped.length ? others : [...others, group] };
}

/** The cell that `room`, `rate`, `date` and `field` name, and a view that is sure to show it. */
export function followLink(
  query: Query,
  catalog: Catalog,
  today: Night,
  say: Say,
): { view: View; cell: Cell | null } {
  let view = readView(query);
  const date = nightIn(query, "date");
  const roomType = catalog.roomTypes.find(({ code }) => sameCode(code, query.get("room") ?? ""));
  if (!roomType) return { view, cell: date ? { row: "", night: date } : null };

  const roomRate =
    catalog.roomRates.find(
      (rate) => rate.roomType === roomType && sameCode(rate.ratePlan.code, query.get("rate") ?? ""),
    ) ?? null;
  const field = query.get("field");
  const group = groupOf(roomType, roomRate);
  const choice = ROW_CHOICES.find((other) => other === field);
  view = {
    ...view,
    rooms: view.rooms?.includes(roomType.code) ? view.rooms : null,
    rates: roomRate && !view.rates?.includes(roomRate.ratePlan.code) ? null : view.rates,
    rows: ROW_CHOICES.filter((other) => other === choice || view.rows.includes(other)),
    flipped: view.flipped.filter((other) => other !== roomType.code && other !== group),
  };
  if (choice && roomRate?.parent) view = flip(view, group);

  const rows = buildRows(catalog, view, say).filter((row) => row.group === group);
  const row = rows.find(({ measure }) => fieldOf(measure) === field) ?? rows[0];
  return { view, cell: { row: row?.key ?? "", night: date ?? view.from ?? today } };
}
