import clsx from "clsx";
import { Eraser, MousePointer2, Pencil, Plus, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { SEASON_KINDS } from "@/domain/seasons/season";
import { Button, IconButton } from "../ui/button";
import { useEditing } from "../use-editing";
import { SeasonDialog } from "./season-dialog";
import { SeasonName } from "./season-name";
import type { Brush, SavedSeason } from "./use-plan";

interface Props {
  seasons: SavedSeason[];
  /** With none, dragging only selects. */
  brush: Brush | null;
  onBrush(brush: Brush | null): void;
  undo: (() => void) | undefined;
}

/** What dragging over the year paints. */
export function Palette({ seasons, brush, onBrush, undo }: Props) {
  const t = useTranslations();
  const editing = useEditing(seasons, ({ id }) => id);
  const chosen = seasons.find(({ id }) => id === brush?.season);
  const chip = (own: Brush | null, label: ReactNode) => (
    <label
      key={`${own?.kind} ${own?.season}`}
      className="relative flex h-7 pointer-coarse:h-9 shrink-0 cursor-pointer items-center gap-1.5 rounded-md border border-line-strong bg-surface px-2 outline-accent outline-offset-1 hover:bg-hover has-checked:border-accent has-checked:bg-accent-soft has-checked:shadow-[inset_0_0_0_1px_var(--color-accent)] has-focus-visible:outline-2"
    >
      <input
        type="radio"
        name="brush"
        className="absolute inset-0 cursor-pointer opacity-0"
        checked={own?.kind === brush?.kind && own?.season === brush?.season}
        onChange={() => onBrush(own)}
      />
      {label}
    </label>
  );
  const tool = (Icon: typeof Eraser, label: string) => (
    <>
      <Icon aria-hidden className="size-3.5 text-muted" />
      {label}
    </>
  );

  return (
    <div
      className={clsx(
        "flex items-center gap-1.5 max-sm:sticky max-sm:top-0 max-sm:z-10 max-sm:-mx-4 max-sm:overflow-x-auto max-sm:bg-canvas max-sm:px-4 max-sm:py-1.5 print:hidden",
        seasons.length > 0 ? "sm:flex-wrap" : "flex-wrap",
      )}
    >
      {seasons.length > 0 && (
        <div role="radiogroup" aria-label={t("year.paintWith")} className="contents">
          {chip(null, tool(MousePointer2, t("year.select")))}
          {SEASON_KINDS.flatMap((kind) =>
            seasons
              .filter((season) => season.kind === kind)
              .map((season) => chip({ kind, season: season.id }, <SeasonName season={season} />)),
          )}
          {SEASON_KINDS.filter((kind) => seasons.some((season) => season.kind === kind)).map((kind) =>
            chip({ kind, season: null }, tool(Eraser, t(`year.erase-${kind}`))),
          )}
        </div>
      )}
      <Button
        size="sm"
        variant={seasons.length > 0 ? "ghost" : "primary"}
        icon={Plus}
        onClick={() => editing.open()}
      >
        {t("year.addSeason")}
      </Button>
      {seasons.length === 0 && <p className="text-muted max-sm:text-xs">{t("year.firstSeason")}</p>}
      {chosen && (
        <IconButton
          size="sm"
          icon={Pencil}
          label={t("ui.editNamed", { name: chosen.name })}
          onClick={() => editing.open(chosen)}
        />
      )}
      {undo && <IconButton size="sm" icon={Undo2} label={t("year.undoPaint")} onClick={undo} />}
      {editing.isOpen && <SeasonDialog season={editing.entry} onCreated={onBrush} onClose={editing.close} />}
    </div>
  );
}
