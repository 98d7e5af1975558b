import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { CLOSURES, LIMITS } from "@/domain/fields";
import { weekdayOf } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import type { RouterOutputs } from "@/server/routers/app-router";
import { currencySign, formatAmount, formatNight, formatNumber } from "../format";
import type { Translate } from "../messages";
import { Table, Th } from "../ui/table";
import type { Wish } from "./booking-dialog";

type Calendar = RouterOutputs["sandbox"]["calendar"];
type Rate = Calendar["rates"][number];

const ROW_HEAD = "sticky left-0 z-1 max-w-32 truncate px-3 py-1 text-left md:max-w-52";

function restrictionsOf(rate: Rate, index: number, t: Translate): string[] {
  return [...CLOSURES, ...LIMITS].flatMap((field) => {
    const value = rate[field][index];
    const unremarkable = field === "closed" || (field.startsWith("minStay") && value === 1);
    if (!value || unremarkable) return [];
    const label = t(`field.${field}`);
    return value === true ? label : `${label} ${formatNumber(value)}`;
  });
}

/** Named in full, since a cell means nothing without its row and night. */
function Cell({ label, children }: { label: string; children: ReactNode }) {
  return (
    <td aria-label={label} className="min-w-14 p-0 text-center text-xs">
      {children}
    </td>
  );
}

type Props = { label: string; calendar: Calendar; onBook: ((wish: Wish) => void) | undefined };

export function SellingTable({ label, calendar: { nights, rooms, rates, currency }, onBook }: Props) {
  const t = useTranslations();
  function roomCell(room: Calendar["rooms"][number], night: string, index: number) {
    const count = room.available[index] ?? null;
    const shut = room.closed[index] ? t("sandbox.closed") : count === 0 ? t("sandbox.full") : null;
    const words = shut ?? (count === null ? t("sandbox.notTold") : t("sandbox.available", { count }));
    return (
      <Cell key={night} label={`${room.name}, ${formatNight(night)}: ${words}`}>
        <span className={clsx("font-semibold", shut && "text-bad")}>{shut ?? count ?? "–"}</span>
      </Cell>
    );
  }

  function rateCell(rate: Rate, name: string, night: string, index: number) {
    const price = rate.price[index];
    const amount = price ? formatAmount(parseMoney(price, currency, "round"), currency) : null;
    const sellable = rate.sellable[index];
    const restrictions = restrictionsOf(rate, index, t);
    const words = [
      amount ?? t("sandbox.noPrice"),
      ...(sellable ? [] : [t(rate.closed[index] ? "sandbox.rateClosed" : "sandbox.rateNotOnSale")]),
      ...restrictions,
    ].join(", ");
    const content = (
      <span
        title={words}
        className={clsx(
          "block px-1 py-1.5",
          !sellable && "text-muted",
          !sellable && amount && !rate.closed[index] && "line-through",
        )}
      >
        {rate.closed[index] ? t("sandbox.closed") : (amount ?? "–")}
        {sellable && restrictions.length > 0 && <span className="absolute text-warn">*</span>}
      </span>
    );
    return (
      <Cell key={night} label={`${name}, ${formatNight(night)}: ${words}`}>
        {onBook && sellable ? (
          // Not a tab stop, or there would be hundreds: "Book a room" does the same by keyboard.
          <button
            type="button"
            tabIndex={-1}
            className="w-full hover:bg-accent-soft"
            onClick={() => onBook({ room: rate.room, rate: rate.rate, checkIn: night })}
          >
            {content}
          </button>
        ) : (
          content
        )}
      </Cell>
    );
  }

  return (
    <div className="isolate flex flex-col gap-1.5">
      <Table
        label={label}
        head={
          <>
            <Th className="sticky left-0 bg-subtle">
              {t("sandbox.roomsAndPrices", { currency: currencySign(currency) })}
            </Th>
            {nights.map((night) => (
              <th
                key={night}
                scope="col"
                aria-label={formatNight(night)}
                className={clsx(
                  "py-1 text-center font-medium",
                  weekdayOf(night).startsWith("s") && "bg-hover text-ink",
                )}
              >
                {formatNight(night, "weekday")}
                <span className="block">{Number(night.slice(8))}</span>
              </th>
            ))}
          </>
        }
      >
        {rooms.map((room) => (
          <Fragment key={room.room}>
            <tr className="bg-subtle">
              <th scope="row" className={clsx(ROW_HEAD, "bg-subtle font-semibold")}>
                {room.name}
              </th>
              {nights.map((night, index) => roomCell(room, night, index))}
            </tr>
            {rates
              .filter((rate) => rate.room === room.room)
              .map((rate) => (
                <tr key={rate.rate}>
                  <th scope="row" className={clsx(ROW_HEAD, "bg-surface font-normal md:pl-6")}>
                    {rate.name}
                  </th>
                  {nights.map((night, index) => rateCell(rate, `${room.name}, ${rate.name}`, night, index))}
                </tr>
              ))}
          </Fragment>
        ))}
      </Table>
      <p className="text-muted text-xs">
        {t("sandbox.legend")}
        {onBook && ` ${t("sandbox.clickToBook")}`}
      </p>
    </div>
  );
}
