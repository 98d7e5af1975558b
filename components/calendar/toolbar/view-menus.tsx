import clsx from "clsx";
import { ChevronDown, Eye } from "lucide-react";
import type { ReactNode } from "react";
import { useProperty } from "../../property";
import { Button } from "../../ui/button";
import { Menu, MenuCheckbox, MenuChoice, MenuSeparator } from "../../ui/menu";
import type { Channel } from "../model/looks";
import { ROW_CHOICE_LABELS, ROW_CHOICES } from "../model/rows";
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
  noun: string;
  things: { code: string; name: string; retired: boolean }[];
  chosen: string[] | null;
  onChange(chosen: string[] | null): void;
}

/** The first tick narrows to one, which is what people come for; no ticks is all. */
function Filter({ noun, things, chosen, onChange }: FilterProps) {
  const live = things.filter(({ retired }) => !retired);
  const ticked = live.filter(({ code }) => chosen?.includes(code));
  const label = ticked.length === 1 ? ticked[0]?.name : `${ticked.length} of ${live.length}`;
  function tick(code: string, checked: boolean) {
    const codes = [
      ...ticked.map((thing) => thing.code).filter((other) => other !== code),
      ...(checked ? [code] : []),
    ];
    onChange(codes.length ? codes : null);
  }
  return (
    <ViewMenu label={chosen ? `${noun}: ${label}` : noun} narrowed={chosen !== null}>
      <MenuCheckbox checked={chosen === null} onChange={() => onChange(null)}>
        All {noun.toLowerCase()}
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
  const { catalog } = useProperty();
  const viewed = view.as ? (channels.find(({ id }) => id === view.as)?.name ?? "a channel") : "Hotel";
  return (
    <>
      <Filter
        noun="Rooms"
        things={catalog.roomTypes}
        chosen={view.rooms}
        onChange={(rooms) => onView({ ...view, rooms })}
      />
      <Filter
        noun="Rates"
        things={catalog.ratePlans}
        chosen={view.rates}
        onChange={(rates) => onView({ ...view, rates })}
      />
      <ViewMenu label="Rows">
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
            {ROW_CHOICE_LABELS[choice]}
          </MenuCheckbox>
        ))}
      </ViewMenu>
      {(channels.length > 0 || view.as) && (
        <ViewMenu label={`View as: ${viewed}`} icon={view.as ? Eye : undefined} narrowed={view.as !== null}>
          <MenuChoice
            label="After each channel’s markup and rules"
            value={view.as ?? ""}
            options={[
              { value: "", label: "Hotel" },
              ...channels.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={(id) => onView({ ...view, as: id || null })}
          />
        </ViewMenu>
      )}
    </>
  );
}
