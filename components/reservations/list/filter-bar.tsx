import clsx from "clsx";
import { SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { STATUS_LABELS } from "@/domain/reservation";
import {
  DATE_FILTERS,
  type DateFilter,
  orderOf,
  type ReservationFilters,
} from "@/domain/reservation-filters";
import { useHealth } from "../../channels/health";
import { formatNight, formatRange } from "../../format";
import { useProperty } from "../../property";
import { Button } from "../../ui/button";
import { Input, optionsOf, Select } from "../../ui/field";
import { formValues } from "../../ui/form-values";
import { useDebounced } from "../../use-debounced";
import { readFilters } from "./use-filters";

const TYPING_MS = 200;
const DATE_LABELS: Record<DateFilter, string> = {
  arrival: "Arriving",
  stay: "Staying",
  departure: "Leaving",
  booked: "Booked",
  changed: "Changed",
};
const ORDERS = {
  "booked desc": "Booked, newest first",
  "booked asc": "Booked, oldest first",
  "arrival asc": "Arrival, earliest first",
  "arrival desc": "Arrival, latest first",
  "departure asc": "Departure, earliest first",
  "departure desc": "Departure, latest first",
  "guest asc": "Guest, A to Z",
  "guest desc": "Guest, Z to A",
};

function filtersIn(form: HTMLFormElement): ReservationFilters {
  const { text } = formValues(form);
  const [sort, order] = text("ordering") === "booked desc" ? [] : text("ordering").split(" ");
  const dates = { [`${text("dates")}From`]: text("from"), [`${text("dates")}To`]: text("to") };
  return readFilters([...new FormData(form), ...Object.entries({ ...dates, sort, order })]);
}

/** "Arriving 12 Mar 2027" */
function describeDates(filters: ReservationFilters, name: DateFilter): string | undefined {
  const [from, to] = [filters[`${name}From`], filters[`${name}To`]];
  if (from && to) return `${DATE_LABELS[name]} ${formatRange({ from, to })}`;
  if (from) return `${DATE_LABELS[name]} from ${formatNight(from)}`;
  return to && `${DATE_LABELS[name]} up to ${formatNight(to)}`;
}

type Props = { filters: ReservationFilters; onChange(filters: ReservationFilters): void };

export function FilterBar({ filters, onChange }: Props) {
  const { catalog, can } = useProperty();
  const connections = useHealth().data;
  // The fields keep what is typed in them; the address only gives them their start.
  const [start] = useState(filters);
  const [channel, setChannel] = useState(start.channel ?? "");
  const [open, setOpen] = useState(false);
  const afterTyping = useDebounced(TYPING_MS);

  const dates = DATE_FILTERS.find((name) => start[`${name}From`] ?? start[`${name}To`]) ?? "arrival";
  const { sort, order } = orderOf(start);
  const narrowing = Object.keys(filters).filter((name) => !["search", "sort", "order"].includes(name)).length;
  const seesGuests = can("see-guests");
  const any = (label: string) => ({ value: "", label });
  const channels = [
    ...(connections ?? []).map(({ id, name }) => ({ value: id, label: name })),
    ...optionsOf({ manual: "Direct", import: "Imported" }),
  ];
  const onPaper = [
    catalog.property.name,
    ...DATE_FILTERS.map((name) => describeDates(filters, name)),
    filters.status && STATUS_LABELS[filters.status],
    channels.find(({ value }) => value === filters.channel)?.label,
    catalog.roomTypes.find(({ code }) => code === filters.roomType)?.name,
    filters.search && `“${filters.search}”`,
  ];

  return (
    <form
      aria-label="Filters"
      className="flex flex-col gap-3"
      onSubmit={(event) => event.preventDefault()}
      onChange={({ currentTarget: form, target }) => {
        afterTyping(() => onChange(filtersIn(form)));
        if (target instanceof HTMLSelectElement) afterTyping.flush();
      }}
    >
      <p className="hidden font-semibold print:block">{onPaper.filter(Boolean).join(" · ")}</p>
      <div className="flex gap-2 print:hidden">
        <Input
          type="search"
          name="search"
          label="Search"
          hideLabel
          maxLength={200}
          placeholder={seesGuests ? "Guest, e-mail, phone or reference" : "Search by reference"}
          defaultValue={start.search}
          className="flex-1"
        />
        <Button
          icon={SlidersHorizontal}
          aria-expanded={open}
          className="md:hidden"
          onClick={() => setOpen(!open)}
        >
          Filters{narrowing > 0 && ` (${narrowing})`}
        </Button>
      </div>
      <div
        className={clsx(
          "grid grid-cols-2 gap-2 md:grid-cols-4 lg:grid-cols-[1fr_1.2fr_1.2fr_0.9fr_auto_auto_1.6fr] print:hidden",
          !open && "max-md:hidden",
        )}
      >
        <Select
          name="status"
          label="Status"
          defaultValue={start.status}
          options={[any("Any"), ...optionsOf(STATUS_LABELS)]}
        />
        <Select
          name="channel"
          label="Channel"
          value={channel}
          onChange={({ target }) => setChannel(target.value)}
          options={[any("Any"), ...channels]}
        />
        <Select
          name="roomType"
          label="Room type"
          defaultValue={start.roomType}
          options={[any("Any"), ...catalog.roomTypes.map(({ code, name }) => ({ value: code, label: name }))]}
        />
        <Select name="dates" label="Dates" defaultValue={dates} options={optionsOf(DATE_LABELS)} />
        <Input type="date" name="from" label="From" defaultValue={start[`${dates}From`]} />
        <Input type="date" name="to" label="To" defaultValue={start[`${dates}To`]} />
        <Select
          name="ordering"
          label="Sort by"
          className="max-lg:col-span-2"
          defaultValue={`${sort} ${order}`}
          options={optionsOf(ORDERS).filter(({ value }) => seesGuests || !value.startsWith("guest"))}
        />
      </div>
    </form>
  );
}
