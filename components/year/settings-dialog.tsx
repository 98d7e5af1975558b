import { useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { useTranslations } from "use-intl";
import { WEEKDAYS } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { pageLanguage } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { IconButton } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { ChangedMeanwhile, useDraft } from "../ui/meanwhile";
import { Loaded } from "../ui/states";
import { useSave } from "../use-save";
import { WeekdayChoices } from "../weekday-choices";

type Place = RouterOutputs["seasons"]["places"]["items"][number];

// The places change only with a release.
const FIXED = { staleTime: Number.POSITIVE_INFINITY, meta: { live: false } };

const countryOf = (place: string) => place.slice(0, 2);
const optionsOf = (places: Place[]) =>
  places
    .map(({ code, name }) => ({ value: code, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label, pageLanguage()));

/** The server names countries in English. */
function inPageLanguage({ items }: { items: Place[] }) {
  const names = new Intl.DisplayNames(pageLanguage(), { type: "region", fallback: "none" });
  return { items: items.map(({ code, name }) => ({ code, name: names.of(code) ?? name })) };
}

export function SettingsDialog({
  settings,
  onClose,
}: {
  settings: RouterOutputs["seasons"]["settings"];
  onClose(): void;
}) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const { seasons } = useTRPC();
  const save = useSave(seasons.setSettings.mutationOptions());
  const [places, setPlaces, isEdited] = useDraft(settings.holidayPlaces);
  const countries = useQuery(seasons.places.queryOptions({ property }, { ...FIXED, select: inPageLanguage }));

  async function submit(form: FormValues, version?: string) {
    const weekend = WEEKDAYS.filter((day) => form.all("weekend").includes(day));
    await save({ property, weekend, holidayPlaces: places, version });
    onClose();
  }

  return (
    <Dialog title={t("year.settings")} onClose={onClose}>
      <Form version={settings.version} onSubmit={submit}>
        <WeekdayChoices name="weekend" legend={t("year.weekendNights")} initial={settings.weekend} />
        <Fieldset legend={t("year.holidays")} help={t("year.holidaysHelp")}>
          <Loaded query={countries} what="loading.countries">
            {({ items }) => (
              <>
                {[...places.entries()].map(([index, place]) => (
                  <PlaceRow
                    key={index}
                    place={place}
                    country={items.find(({ code }) => code === countryOf(place))?.name ?? place}
                    onChange={(other) =>
                      setPlaces(other ? places.with(index, other) : places.toSpliced(index, 1))
                    }
                  />
                ))}
                <Select
                  label={t("year.addCountry")}
                  hideLabel
                  options={[{ value: "", label: t("year.addCountry") }, ...optionsOf(items)]}
                  value=""
                  onChange={({ target }) => setPlaces([...places, target.value])}
                />
              </>
            )}
          </Loaded>
          <ChangedMeanwhile
            lines={settings.holidayPlaces}
            onDiscard={isEdited && (() => setPlaces(undefined))}
          />
        </Fieldset>
        <DialogSubmit>{t("ui.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

function PlaceRow({
  place,
  country,
  onChange,
}: {
  place: string;
  country: string;
  onChange(place: string | null): void;
}) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const regions = useQuery(
    useTRPC().seasons.places.queryOptions({ property, country: countryOf(place) }, FIXED),
  ).data?.items;
  return (
    <div className="flex items-center gap-2">
      <span className="flex-1">{country}</span>
      {regions && regions.length > 0 && (
        <Select
          label={t("year.regionOf", { country })}
          hideLabel
          className="w-1/2"
          options={[{ value: countryOf(place), label: t("year.wholeCountry") }, ...optionsOf(regions)]}
          value={place}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
      <IconButton icon={X} label={t("ui.removeNamed", { name: country })} onClick={() => onChange(null)} />
    </div>
  );
}
