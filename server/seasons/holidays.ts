import { groupBy, memoize, sortBy, uniq } from "es-toolkit";
import { z } from "zod";
import { LANGUAGE_CODES, type Language } from "@/domain/language";
import { addDays, DAY_MS, includesNight, type Night, nightsIn } from "@/domain/night";
import { nightsOfYear } from "@/domain/seasons/season";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { checkYear, inYear, loadSettings } from "./load-plan";

/** The licence of the holidays' data asks for this wherever they are shown. */
const SOURCE = {
  name: "date-holidays",
  url: "https://github.com/commenthol/date-holidays",
  licence: "CC BY-SA 4.0",
  licenceUrl: "https://creativecommons.org/licenses/by-sa/4.0/",
};

const LANGUAGE = "en";

/** It holds the rules of 200 countries, which a process loads only once a hotel wants some. */
const loadLibrary = async () => (await import("date-holidays")).default;

export const listPlacesInput = inProperty.extend({ country: z.string().max(2).optional() });

/** The countries that have holidays, or the regions of one. */
export async function listPlaces(caller: Caller, { property, country }: z.output<typeof listPlacesInput>) {
  await authorize(caller, property, "view");
  return { items: await placesIn(country?.toUpperCase()) };
}

export async function placesIn(country?: string): Promise<{ code: string; name: string }[]> {
  const library = new (await loadLibrary())();
  const countries = library.getCountries(LANGUAGE);
  if (country === undefined) return Object.entries(countries).map(([code, name]) => ({ code, name }));
  const regions = Object.hasOwn(countries, country) ? library.getStates(country, LANGUAGE) : undefined;
  return Object.entries(regions ?? {}).map(([code, name]) => ({
    code: `${country}-${code}`.toUpperCase(),
    name,
  }));
}

type Wanted = { place: string; year: number; language: Language };

async function holidaysIn({
  place,
  year,
  language,
}: Wanted): Promise<{ night: Night; name: string; place: string }[]> {
  const [country = "", state] = place.split(/-(.+)/);
  const Holidays = await loadLibrary();
  const library = new Holidays(
    { country, state },
    { languages: [language, LANGUAGE], types: ["public"], timezone: "UTC" },
  );
  // One of several days may have begun in the year before.
  return [year - 1, year]
    .flatMap((one) => library.getHolidays(one))
    .flatMap(({ date, start, end, name }) => {
      const from = date.slice(0, 10);
      const days = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY_MS));
      return nightsIn({ from, to: addDays(from, days - 1) }).map((night) => ({ night, name, place }));
    })
    .filter(({ night }) => includesNight(nightsOfYear(year), night));
}

// Lunar calendars take a moment to work out, and an open page asks again whenever a season changes.
const rememberedHolidays = memoize(holidaysIn, {
  getCacheKey: ({ place, year, language }) => `${place} ${year} ${language}`,
});

/** A holiday that the data does not name in that language is named in English. */
export const listHolidaysInput = inYear.extend({ language: z.enum(LANGUAGE_CODES).default(LANGUAGE) });

/** The public holidays of the places that the hotel has chosen, earliest first. */
export async function listHolidays(caller: Caller, input: z.output<typeof listHolidaysInput>) {
  const { property, today } = await authorize(caller, input.property, "view");
  checkYear(input.year, today);
  const { holidayPlaces } = await loadSettings(caller.db, property.id);
  const all = await Promise.all(
    holidayPlaces.map((place) => rememberedHolidays({ place, year: input.year, language: input.language })),
  );
  const alike = groupBy(sortBy(all.flat(), ["night"]), ({ night, name }) => `${night} ${name}`);
  const items = Object.values(alike).flatMap((same) => {
    const places = uniq(same.map(({ place }) => place));
    return same.slice(0, 1).map(({ night, name }) => ({ night, name, places }));
  });
  return { items, source: SOURCE };
}
