import clsx from "clsx";
import { ChevronDown, ChevronRight, Lock } from "lucide-react";
import { memo } from "react";
import { useTranslations } from "use-intl";
import { currencySign, formatAdjustment } from "../../format";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import type { GridRow } from "../model/rows";

type Props = { row: GridRow; currency: string; selected: boolean; onFold(group: string): void };

export const RowLabel = memo(function RowLabel({ row, currency, selected, onFold }: Props) {
  const say = useSay();
  const t = useTranslations();
  const ownCurrency = useProperty().catalog.property.currency;
  const { lead, roomType, roomRate } = row;
  const name = roomRate?.ratePlan.name ?? roomType.name;
  const derivation =
    roomRate?.parent &&
    `${roomRate.parent.ratePlan.name} ${formatAdjustment(roomRate.ratePlan, ownCurrency)}`.trim();
  const own = row.measure.field === "price" ? `${row.label} ${currencySign(currency)}` : row.label;
  const short = roomRate?.parent && (formatAdjustment(roomRate.ratePlan, ownCurrency) || t("grid.derived"));
  const Chevron = lead?.folded ? ChevronRight : ChevronDown;
  const label = "font-normal text-muted text-xs";

  return (
    <div
      role="rowheader"
      aria-colindex={1}
      aria-label={row.name}
      data-selected={selected || undefined}
      className="calendar-label max-md:pr-1"
    >
      {lead ? (
        <button
          type="button"
          tabIndex={-1}
          disabled={!lead.foldable}
          aria-expanded={lead.foldable ? !lead.folded : undefined}
          title={derivation ? `${name}: ${derivation}` : name}
          className={clsx(
            "flex h-full min-w-0 flex-1 items-center gap-1 text-left max-md:gap-0.5",
            roomRate ? "pl-1 md:pl-5" : "pl-1 md:pl-2",
          )}
          onClick={() => onFold(row.group)}
        >
          <Chevron
            aria-hidden
            className={clsx("size-3.5 shrink-0 text-faint", !lead.foldable && "invisible")}
          />
          <span className="flex min-w-0 flex-1 justify-between max-md:flex-col max-md:leading-4 md:items-baseline md:gap-2">
            <span className="truncate">
              {roomRate && <span className="sr-only">{roomType.name}, </span>}
              {name}
            </span>
            <span className={label}>{short || own}</span>
          </span>
        </button>
      ) : (
        <span
          className={clsx(
            label,
            "min-w-0 flex-1 max-md:whitespace-normal max-md:pl-5 md:truncate md:text-right",
          )}
        >
          {own}
        </span>
      )}
      {row.readOnly && (
        <span
          role="img"
          aria-label={say(row.readOnly)}
          title={say(row.readOnly)}
          className="ml-1 shrink-0 text-muted"
        >
          <Lock aria-hidden className="size-3" />
        </span>
      )}
    </div>
  );
});
