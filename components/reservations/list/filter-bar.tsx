import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useHealth } from "@/components/status/health";
import { RESERVATION_STATUSES } from "@/domain/reservations/reservation";
import {
  DATE_FILTERS,
  type DateFilter,
  orderOf,
  type ReservationFilters,
} from "@/domain/reservations/reservation-filters";
import { formatNight, formatRange } from "../../format";
import type { Translate } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Input, optionsOf, Select } from "../../ui/field";
import { formValues } from "../../ui/form-values";
import { useDebounced } from "../../use-debounced";
import { readFilters } from "./use-filters";

const TYPING_MS = 200;
/** Marks the options of the channel's list that stand for a site, and set the filter `source`. */
const SITE = "site:";

const choiceOf = ({ channel, source }: ReservationFilters) => (source ? SITE + source : (channel ?? ""));

const ORDERS = [
  { value: "booked-desc", label: "reservations.bookedDescending" },
  { value: "booked-asc", label: "reservations.bookedAscending" },
  { value: "arrival-asc", label: "reservations.arrivalAscending" },
  { value: "arrival-desc", label: "reservations.arrivalDescending" },
  { value: "departure-asc", label: "reservations.departureAscending" },
  { value: "departure-desc", label: "reservations.departureDescending" },
  { value: "guest-asc", label: "reservations.guestAscending" },
  { value: "guest-desc", label: "reservations.guestDescending" },
] as const;

function filtersIn(form: HTMLFormElement): ReservationFilters {
  const { text } = formValues(form);
  const [sort, order] = text("ordering") === "booked-desc" ? [] : text("ordering").split("-");
  const dates = { [`${text("dates")}From`]: text("from"), [`${text("dates")}To`]: text("to") };
  const chosen = text("from-where");
  const where = chosen.startsWith(SITE) ? { source: chosen.slice(SITE.length) } : { channel: chosen };
  return readFilters([...new FormData(form), ...Object.entries({ ...dates, ...where, sort, order })]);
}

/** "Arriving 12 Mar 2027" */
function describeDates(filters: ReservationFilters, name: DateFilter, t: Translate): string | undefined {
  const [from, to] = [filters[`${name}From`], filters[`${name}To`]];
  if (from && to) return t(`reservations.datesWithin-${name}`, { range: formatRange({ from, to }) });
  if (from) return t(`reservations.datesFrom-${name}`, { night: formatNight(from) });
  return to && t(`reservations.datesUpTo-${name}`, { night: formatNight(to) });
}

type Props = { filters: ReservationFilters; onChange(filters: ReservationFilters): void };

export function FilterBar({ filters, onChange }: Props) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const sites = useQuery(useTRPC().sites.list.queryOptions({ property })).data ?? [];
  const connections = useHealth().data;
  // The fields keep what is typed in them; the address only gives them their start.
  const [start] = useState(filters);
  const [channel, setChannel] = useState(choiceOf(start));
  const [open, setOpen] = useState(false);
  const afterTyping = useDebounced(TYPING_MS);

  const dates = DATE_FILTERS.find((name) => start[`${name}From`] ?? start[`${name}To`]) ?? "arrival";
  const { sort, order } = orderOf(start);
  const narrowing = Object.keys(filters).filter((name) => !["search", "sort", "order"].includes(name)).length;
  const seesGuests = can("see-guests");
  const any = (label: string) => ({ value: "", label });
  const siteNames = new Set(sites.flatMap(({ name, isPassedOn }) => (isPassedOn ? name : [])));
  if (start.source) siteNames.add(start.source);
  const channels = [
    ...(connections ?? []).map(({ id, name }) => ({ value: id, label: name })),
    ...[...siteNames].map((name) => ({ value: SITE + name, label: t("reservations.madeOn", { name }) })),
    ...optionsOf({ manual: t("reservations.direct"), import: t("reservations.imported") }),
  ];
  const onPaper = [
    catalog.property.name,
    ...DATE_FILTERS.map((name) => describeDates(filters, name, t)),
    filters.status && t(`reservations.status-${filters.status}`),
    channels.find(({ value }) => value === choiceOf(filters))?.label,
    catalog.roomTypes.find(({ code }) => code === filters.roomType)?.name,
    filters.search && t("reservations.searchedFor", { search: filters.search }),
  ];

  return (
    <form
      aria-label={t("reservations.filters")}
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
          label={t("reservations.search")}
          hideLabel
          maxLength={200}
          placeholder={seesGuests ? t("reservations.searchPlaceholder") : t("reservations.searchByReference")}
          defaultValue={start.search}
          className="flex-1"
        />
        <Button
          icon={SlidersHorizontal}
          aria-expanded={open}
          className="md:hidden"
          onClick={() => setOpen(!open)}
        >
          {t("reservations.showFilters", { count: narrowing })}
        </Button>
      </div>
      <div
        className={clsx(
          "grid grid-cols-2 gap-2 md:grid-cols-4 lg:grid-cols-[1fr_1.2fr_1.2fr_1.1fr_auto_auto_2.2fr] print:hidden",
          !open && "max-md:hidden",
        )}
      >
        <Select
          name="status"
          label={t("reservations.status")}
          defaultValue={start.status}
          options={[
            any(t("reservations.any")),
            ...RESERVATION_STATUSES.map((value) => ({ value, label: t(`reservations.status-${value}`) })),
          ]}
        />
        <Select
          name="from-where"
          label={t("reservations.channel")}
          value={channel}
          onChange={({ target }) => setChannel(target.value)}
          options={[any(t("reservations.any")), ...channels]}
        />
        <Select
          name="roomType"
          label={t("reservations.roomType")}
          defaultValue={start.roomType}
          options={[
            any(t("reservations.any")),
            ...catalog.roomTypes.map(({ code, name }) => ({ value: code, label: name })),
          ]}
        />
        <Select
          name="dates"
          label={t("reservations.dates")}
          defaultValue={dates}
          options={DATE_FILTERS.map((value) => ({ value, label: t(`reservations.dates-${value}`) }))}
        />
        <Input type="date" name="from" label={t("reservations.from")} defaultValue={start[`${dates}From`]} />
        <Input type="date" name="to" label={t("reservations.to")} defaultValue={start[`${dates}To`]} />
        <Select
          name="ordering"
          label={t("reservations.sortBy")}
          className="max-lg:col-span-2"
          defaultValue={[sort, order].join("-")}
          options={ORDERS.filter(({ value }) => seesGuests || !value.startsWith("guest")).map(
            ({ value, label }) => ({ value, label: t(label) }),
          )}
        />
      </div>
    </form>
  );
}
