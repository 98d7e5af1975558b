import clsx from "clsx";
import { Note } from "../ui/table";
import { priceOrDash } from "./wording";

export interface AmountLine {
  label: string;
  note?: string | false | undefined;
  amount: string | null;
  /** "total" closes a sum; "aside" is not added to one. */
  kind?: "total" | "aside";
}

/** The lines of a bill, all in one currency. */
export function Amounts({ lines, currency }: { lines: AmountLine[]; currency: string | null }) {
  return (
    <dl className="flex flex-col gap-1">
      {lines.map(({ label, note, amount, kind }, index) => (
        <div
          // biome-ignore lint/suspicious/noArrayIndexKey: two lines may read alike, and none holds state.
          key={index}
          className={clsx(
            "flex justify-between gap-4",
            kind === "total" && "font-semibold not-first:border-t not-first:pt-1",
            kind === "aside" && "text-muted",
          )}
        >
          <dt className="wrap-anywhere">
            {label}
            {note && <Note>{note}</Note>}
          </dt>
          <dd className="whitespace-nowrap">{priceOrDash(amount, currency)}</dd>
        </div>
      ))}
    </dl>
  );
}
