import clsx from "clsx";
import { ChevronDown, Eye } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../../property";
import { Button } from "../../ui/button";
import { Menu, MenuCheckbox, MenuChoice, MenuSeparator } from "../../ui/menu";
import type { Channel } from "../model/looks";
import { ROW_CHOICES } from "../model/rows";
import type { View } from "../model/view";

function ViewMenu(props: { label: string; narrowed?: boolean; icon?: typeof Eye; children: ReactNode }) {
  const trigger = (
    <Button
      variant="ghost"
      icon={props.icon}
      className={clsx("px-2!", props.narrowed && "bg-accent-soft text-accent!")}
    >
      <span className="max-w-48 truncate">{props.label}</span>
      <ChevronDown aria-hidden className="size-3.5 text-muted" />
    </Button>
  );
  return <Menu trigger={trigger}>{props.children}</Menu>;
}

interface FilterProps {
  kind: "rooms" | "rates";
  things: { code: string; name: string; retired: boolean }[];
  chosen: string[] | null;
  onChange(chosen: string[] | null): void;
}

/** The first tick narrows to one, which is what people come for; no ticks is all. */
function Filter({ kind, things, chosen, onChange }: FilterProps) {
  const t = useTranslations();
  const live = things.filter(({ retired }) => !retired);
  const ticked = live.filter(({ code }) => chosen?.includes(code));
  const narrowed =
    ticked[0] && ticked.length === 1
      ? t(`calendarTools.one-${kind}`, { name: ticked[0].name })
      : t(`calendarTools.some-${kind}`, { chosen: ticked.length, total: live.length });
  function tick(code: string, checked: boolean) {
    const codes = [
      ...ticked.map((thing) => thing.code).filter((other) => other !== code),
      ...(checked ? [code] : []),
    ];
    onChange(codes.length ? codes : null);
  }
  return (
    <ViewMenu label={chosen ? narrowed : t(`calendarTools.filter-${kind}`)} narrowed={chosen !== null}>
      <MenuCheckbox checked={chosen === null} onChange={() => onChange(null)}>
        {t(`calendarTools.all-${kind}`)}
      </MenuCheckbox>
      <MenuSeparator />
      {live.map((thing) => (
        <MenuCheckbox
          key={thing.code}
          checked={ticked.includes(thing)}
          onChange={(checked) => tick(thing.code, checked)}
        >
          {thing.name}
        </MenuCheckbox>
      ))}
    </ViewMenu>
  );
}

type Props = { view: View; channels: Channel[]; onView(view: View): void };

export function ViewMenus({ view, channels, onView }: Props) {
  const t = useTranslations();
  const { catalog } = useProperty();
  const channel = channels.find(({ id }) => id === view.as);
  const viewed = channel
    ? t("calendarTools.viewAs", { channel: channel.name })
    : t(view.as ? "calendarTools.viewAsUnknown" : "calendarTools.viewAsHotel");
  return (
    <>
      <Filter
        kind="rooms"
        things={catalog.roomTypes}
        chosen={view.rooms}
        onChange={(rooms) => onView({ ...view, rooms })}
      />
      <Filter
        kind="rates"
        things={catalog.ratePlans}
        chosen={view.rates}
        onChange={(rates) => onView({ ...view, rates })}
      />
      <ViewMenu label={t("calendarTools.rows")}>
        {ROW_CHOICES.map((choice) => (
          <MenuCheckbox
            key={choice}
            checked={view.rows.includes(choice)}
            onChange={(checked) =>
              onView({
                ...view,
                rows: ROW_CHOICES.filter((other) => (other === choice ? checked : view.rows.includes(other))),
              })
            }
          >
            {choice === "nthChildPrices" ? t("calendarTools.nthChildPrices") : t(`field.${choice}`)}
          </MenuCheckbox>
        ))}
      </ViewMenu>
      {(channels.length > 0 || view.as) && (
        <ViewMenu label={viewed} icon={view.as ? Eye : undefined} narrowed={view.as !== null}>
          <MenuChoice
            label={t("calendarTools.viewAsHelp")}
            value={view.as ?? ""}
            options={[
              { value: "", label: t("calendarTools.hotel") },
              ...channels.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={(id) => onView({ ...view, as: id || null })}
          />
        </ViewMenu>
      )}
    </>
  );
}
