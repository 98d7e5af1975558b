import clsx from "clsx";
import { CalendarDays, type LucideIcon, Users } from "lucide-react";
import dynamic from "next/dynamic";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { Search } from "@/domain/direct/selection";
import type { Views } from "../api";
import { INPUT, SECONDARY, Sheet } from "../parts";
import { PartySheet } from "./party-sheet";

const DatePicker = dynamic(() => import("./date-picker"), {
  loading: () => <div className="h-[29.25rem]" />,
});

function Opener({
  icon: Icon,
  label,
  value,
  onClick,
}: {
  icon: LucideIcon;
  label: string;
  value: string;
  onClick(): void;
}) {
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      onClick={onClick}
      className={clsx(INPUT, "flex items-center gap-3 text-left hover:bg-hover")}
    >
      <Icon aria-hidden className="size-5 shrink-0 text-muted" />
      <span>
        <span className="block text-muted text-xs">{label}</span> <span className="font-medium">{value}</span>
      </span>
    </button>
  );
}

export type SearchPart = "dates" | "party";

interface Props {
  view: Views["search"];
  open: SearchPart | null;
  onOpen(part: SearchPart | null): void;
  onSearch(change: Partial<Search>): void;
}

/** There is no Search button: each change searches. */
export function SearchBar({ view, open, onOpen, onSearch }: Props) {
  const t = useTranslations();
  const { hotel, search, asked, bounds, takesCodes } = view;
  const [hasCode, setHasCode] = useState(false);
  const guests =
    search.rooms.length > 0 ? t("book.guestsOfRoom", { number: search.rooms.length + 1 }) : t("book.guests");
  const close = () => onOpen(null);
  function finish(change: Partial<Search>) {
    close();
    onSearch(change);
  }
  return (
    <search className="grid gap-2 sm:grid-cols-2">
      <Opener
        icon={CalendarDays}
        label={t("book.dates")}
        value={asked.dates ? t("book.dateRange", asked.dates) : t("book.chooseDates")}
        onClick={() => onOpen("dates")}
      />
      <Opener icon={Users} label={guests} value={asked.party} onClick={() => onOpen("party")} />
      {hasCode || search.code ? (
        <form
          className="flex gap-2"
          onSubmit={(event) => {
            event.preventDefault();
            onSearch({ code: String(new FormData(event.currentTarget).get("code")) });
          }}
        >
          <input
            name="code"
            aria-label={t("book.code")}
            placeholder={t("book.code")}
            defaultValue={search.code}
            maxLength={100}
            autoCapitalize="characters"
            // biome-ignore lint/a11y/noAutofocus: it takes the place of the button that had the focus.
            autoFocus={hasCode}
            className={INPUT}
          />
          <button type="submit" className={clsx(SECONDARY, "shrink-0")}>
            {t("book.applyCode")}
          </button>
        </form>
      ) : (
        takesCodes && (
          <button
            type="button"
            className="w-fit py-1.5 text-[0.875rem] underline"
            onClick={() => setHasCode(true)}
          >
            {t("book.haveCode")}
          </button>
        )
      )}
      {open === "dates" && (
        <Sheet wide title={t("book.dates")} onClose={close}>
          <DatePicker property={hotel.code} party={search} bounds={bounds} dates={search} onDone={finish} />
        </Sheet>
      )}
      {open === "party" && (
        <PartySheet title={guests} party={search} {...bounds} onDone={finish} onClose={close} />
      )}
    </search>
  );
}
