import { useTranslations } from "use-intl";
import type { Message } from "@/domain/message";
import type { RouterInputs } from "@/server/routers/app-router";
import { useSay } from "../../messages";
import { Checkbox } from "../../ui/field";
import { Fieldset } from "../../ui/form";

export type ClashChoice = NonNullable<RouterInputs["calendarFiles"]["import"]["onClash"]>;

interface Props {
  clashes: { count: number; first: Message[] };
  /** The choice that the preview was made with. */
  chosen: ClashChoice;
  onChoose(choice: ClashChoice): void;
}

/** The cells that were edited in an export and have also changed in the calendar, and whose values are to win. */
export function Clashes({ clashes: { count, first }, chosen, onChoose }: Props) {
  const t = useTranslations();
  const say = useSay();
  if (count === 0) return null;
  const labels = {
    keep: t("calendarFiles.keepCalendar"),
    overwrite: t("calendarFiles.useFile"),
  };
  return (
    <div className="rounded-md bg-warn-soft p-3">
      <Fieldset legend={t("calendarFiles.clashes", { count })}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
        <ul tabIndex={0} className="wrap-anywhere flex max-h-32 flex-col gap-1 overflow-y-auto">
          {first.map(say).map((clash) => (
            <li key={clash}>{clash}</li>
          ))}
          {count > first.length && <li>{t("calendarFiles.moreClashes", { count: count - first.length })}</li>}
        </ul>
        {(["keep", "overwrite"] as const).map((choice) => (
          <Checkbox
            key={choice}
            type="radio"
            name="onClash"
            value={choice}
            label={labels[choice]}
            checked={choice === chosen}
            onChange={() => onChoose(choice)}
          />
        ))}
      </Fieldset>
    </div>
  );
}
