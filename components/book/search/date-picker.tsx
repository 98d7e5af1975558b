import { DayButton, type DayButtonProps, DayPicker } from "@daypicker/react";
import clsx from "clsx";
import { createContext, use, useEffect, useState } from "react";
import { useFormatter, useLocale, useTranslations } from "use-intl";
import { MAX_NIGHTS } from "@/domain/direct/selection";
import { addDays, monthOf, type Night, type NightRange, nightsIn } from "@/domain/night";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import { api } from "../api";
import { ROUND, SMALL } from "../parts";

type Listed = Awaited<ReturnType<typeof api.nights.query>>;
type Nights = Map<Night, Listed["nights"][number]>;

// The picker works in UTC, so that the browser's time zone cannot move a night.
const nightOf = (date: Date): Night => new Date(date.getTime()).toISOString().slice(0, 10);

const Prices = createContext<Nights>(new Map());

function PricedDay(props: DayButtonProps) {
  const [t, format] = [useTranslations(), useFormatter()];
  const price = use(Prices).get(nightOf(props.day.date))?.price;
  const compact = price && price >= 100_000 ? "compact" : "standard";
  return (
    <DayButton {...props}>
      <span>{props.children}</span>
      {/* Drawn by the style sheet, so that the button's only text is its day. Its name says the price in full. */}
      <span
        data-price={
          price === null
            ? t("book.full")
            : price && format.number(price, { notation: compact, useGrouping: false })
        }
        className="h-3.5 text-[0.6875rem] leading-none after:content-[attr(data-price)]"
      />
    </DayButton>
  );
}

/** The nights of every month that has been looked at. Dates can be chosen while they load, and if they never do. */
function useNights(property: string, { adults, childAges }: Party, month: Night) {
  const [known, setKnown] = useState<{ nights: Nights; last?: Listed }>({ nights: new Map() });
  useEffect(() => {
    const add = (last: Listed) =>
      setKnown(({ nights }) => ({
        last,
        nights: new Map([...nights, ...last.nights.map((one) => [one.night, one] as const)]),
      }));
    api.nights.query({ property, from: month, adults, childAges }).then(add, () => {});
  }, [property, adults, childAges, month]);
  return known;
}

interface Props {
  property: string;
  party: Party;
  bounds: NightRange;
  dates: Partial<StayDates>;
  onDone(dates: StayDates): void;
}

export default function DatePicker({ property, party, bounds, dates, onDone }: Props) {
  const [t, format, locale] = [useTranslations(), useFormatter(), useLocale()];
  const isInBounds = dates.checkIn && bounds.from <= dates.checkIn && dates.checkIn <= bounds.to;
  const [month, setMonth] = useState(monthOf((isInBounds && dates.checkIn) || bounds.from));
  const [arrival, setArrival] = useState<Night | null>(null);
  const { nights, last } = useNights(property, party, month);
  const shortest = (arrival && nights.get(arrival)?.shortestStay) || 1;

  const canArrive = (night: Night) =>
    bounds.from <= night && night <= bounds.to && nights.get(night)?.shortestStay !== null;
  // A guest may leave on the morning of a night that is full.
  const firstFull =
    arrival &&
    nightsIn({ from: arrival, to: addDays(arrival, MAX_NIGHTS) }).find(
      (night, index) => index === MAX_NIGHTS || night > bounds.to || nights.get(night)?.price === null,
    );
  const canChoose = (night: Night) =>
    arrival && firstFull && night > arrival
      ? addDays(arrival, shortest) <= night && night <= firstFull
      : canArrive(night);

  function choose(night: Night) {
    if (arrival && night > arrival) onDone({ checkIn: arrival, checkOut: night });
    else setArrival(night === arrival ? null : night);
  }

  function labelOf(date: Date): string {
    const day = format.dateTime(date, { dateStyle: "full" });
    const price = nights.get(nightOf(date))?.price;
    if (nightOf(date) === arrival) return t("book.dayChosen", { day });
    if (price === undefined || !last) return day;
    if (price === null) return t("book.dayFull", { day });
    const money = { style: "currency", currency: last.currency, maximumFractionDigits: 0 } as const;
    return t("book.dayFrom", { day, price: format.number(price, money) });
  }

  const { checkIn: from, checkOut: to } = arrival ? { checkIn: arrival, checkOut: arrival } : dates;
  const monthName = (date: Date) => format.dateTime(date, { month: "long", year: "numeric" });
  return (
    <Prices value={nights}>
      <p role="status" className="min-h-6">
        {arrival ? t("book.chooseDeparture", { nights: shortest }) : t("book.chooseArrival")}
      </p>
      <DayPicker
        mode="range"
        autoFocus
        timeZone="UTC"
        lang={locale}
        weekStartsOn={/-(US|CA|MX|BR)$/.test(locale) ? 0 : 1}
        numberOfMonths={matchMedia("(min-width: 48rem)").matches ? 2 : 1}
        today={new Date(bounds.from)}
        startMonth={new Date(bounds.from)}
        endMonth={new Date(addDays(bounds.to, 1))}
        month={new Date(month)}
        onMonthChange={(date) => setMonth(monthOf(nightOf(date)))}
        selected={from && to ? { from: new Date(from), to: new Date(to) } : undefined}
        onSelect={(_, date) => choose(nightOf(date))}
        disabled={(date) => !canChoose(nightOf(date))}
        components={{ DayButton: PricedDay }}
        formatters={{
          formatCaption: monthName,
          formatWeekdayName: (date) => format.dateTime(date, { weekday: "short" }),
        }}
        labels={{
          labelDayButton: labelOf,
          labelGrid: monthName,
          labelNav: () => t("book.months"),
          labelPrevious: () => t("book.earlierMonth"),
          labelNext: () => t("book.laterMonth"),
          labelWeekday: (date) => format.dateTime(date, { weekday: "long" }),
        }}
        classNames={{
          months: "relative flex gap-6",
          month: "min-h-[23.5rem] flex-1",
          nav: "absolute inset-x-0 flex justify-between",
          button_previous: ROUND,
          button_next: ROUND,
          chevron: "size-5 fill-current",
          month_caption: "flex h-11 items-center justify-center font-medium",
          month_grid: "w-full table-fixed",
          weekday: "py-1.5 font-normal text-muted text-xs",
          day: "p-0",
          day_button: clsx(
            "flex h-12 w-full flex-col items-center justify-center whitespace-nowrap rounded-lg -outline-offset-2",
            "enabled:hover:shadow-[inset_0_0_0_2px_var(--brand)] disabled:text-faint disabled:*:first:line-through",
          ),
          range_start: "rounded-lg bg-(--brand) *:text-(--on-brand)!",
          range_end: "rounded-lg bg-(--brand) *:text-(--on-brand)!",
          range_middle: "bg-hover",
        }}
      />
      <div className="flex min-h-9 items-center justify-between gap-3">
        <p className={SMALL}>
          {last &&
            t(last.addsTaxes ? "book.pickerPricesBeforeTax" : "book.pickerPrices", {
              currency: last.currency,
            })}
        </p>
        {arrival && (
          <button
            type="button"
            className="shrink-0 py-2 text-[0.875rem] underline"
            onClick={() => setArrival(null)}
          >
            {t("book.startAgain")}
          </button>
        )}
      </div>
    </Prices>
  );
}
