import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Views } from "./api";
import { SMALL } from "./parts";

export type BillView = NonNullable<Views["search"]["chosen"]>;

export function Amount({ name, amount, strong }: { name: string; amount: string; strong?: boolean }) {
  return (
    <p className={strong ? "flex justify-between gap-4 font-semibold text-lg" : "flex justify-between gap-4"}>
      <span>{name}</span> <span className="shrink-0">{amount}</span>
    </p>
  );
}

/** Each room with its terms, then what comes on top, and the total. */
export function Bill({ bill, actionFor }: { bill: BillView; actionFor?(position: number): ReactNode }) {
  const t = useTranslations();
  return (
    <div className="grid gap-3">
      {bill.rooms.map(({ name, plan, meals, party, dates, amount, terms }, position) => {
        const hasOwnDates = JSON.stringify(dates) !== JSON.stringify(bill.rooms[position - 1]?.dates);
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: two rooms of a booking may be alike in everything.
          <div key={position} className="grid gap-0.5 border-b pb-3">
            {hasOwnDates && (
              <p className="pb-2">
                {t("book.dateRange", dates)}{" "}
                <span className="whitespace-nowrap text-muted">({dates.nights})</span>
              </p>
            )}
            <div className="font-medium">
              <Amount name={name} amount={amount} />
            </div>
            <p className={SMALL}>{[...new Set([party, plan, meals])].join(" · ")}</p>
            {terms.map((text) => (
              <p key={text} className={SMALL}>
                {text}
              </p>
            ))}
            {actionFor?.(position)}
          </div>
        );
      })}
      {bill.onTop.map((line) => (
        <Amount key={line.name} {...line} />
      ))}
      <div>
        <Amount strong name={t("book.total")} amount={bill.total} />
        {bill.included.map((tax) => (
          <p key={tax.name} className={SMALL}>
            {t("book.includes", tax)}
          </p>
        ))}
      </div>
    </div>
  );
}
