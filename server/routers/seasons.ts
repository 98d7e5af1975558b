import { z } from "zod";
import { WEEKDAYS } from "@/domain/night";
import { REPEATS, SEASON_COLOURS, SEASON_KINDS } from "@/domain/seasons/season";
import { inProperty } from "@/server/access/authorize";
import { applyTable, applyTableInput, previewTable } from "@/server/seasons/apply-table";
import { getPlan, getYear } from "@/server/seasons/get-year";
import { listHolidays, listHolidaysInput, listPlaces, listPlacesInput } from "@/server/seasons/holidays";
import { inYear } from "@/server/seasons/load-plan";
import { paintInput, paintNights } from "@/server/seasons/paint-nights";
import {
  previewCalendarRoll,
  rollCalendar,
  rollCalendarInput,
  rollInput,
  rollTable,
  rollTableInput,
} from "@/server/seasons/roll-year";
import {
  createSeason,
  deleteSeason,
  inSeason,
  listSeasons,
  seasonInput,
  updateSeason,
  updateSeasonInput,
} from "@/server/seasons/seasons";
import { setPrices, setPricesInput } from "@/server/seasons/set-prices";
import { getYearSettings, setYearSettings, setYearSettingsInput } from "@/server/seasons/year-settings";
import { changeOutput, count, done, doneOutput, listOf, maybeText, text } from "./outputs";
import { procedure, restInProperty, router } from "./trpc";

const seasonOutput = z.object({
  id: count,
  name: text,
  kind: z.enum(SEASON_KINDS),
  colour: z.enum(SEASON_COLOURS),
  repeats: z.enum(REPEATS),
  version: text,
});

const planOutput = z.object({
  year: count,
  periods: z.array(z.object({ season: count, from: text, to: text })),
  prices: z.array(
    z.object({
      season: count,
      roomType: text,
      ratePlan: text,
      weekday: maybeText,
      weekend: maybeText,
      minStay: count.nullable(),
    }),
  ),
});

const holidaysOutput = listOf(z.object({ night: text, name: text, places: z.array(text) })).extend({
  source: z.object({ name: text, url: text, licence: text, licenceUrl: text }),
});

export const seasonsRouter = router({
  list: restInProperty("GET", "/seasons")
    .input(inProperty)
    .output(listOf(seasonOutput))
    .query(({ ctx, input }) => listSeasons(ctx.caller, input)),
  create: restInProperty("POST", "/seasons")
    .input(seasonInput)
    .output(z.object({ id: count }))
    .mutation(({ ctx, input }) => createSeason(ctx.caller, input)),
  update: restInProperty("PATCH", "/seasons/{id}")
    .input(updateSeasonInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => updateSeason(ctx.caller, input).then(done)),
  delete: restInProperty("DELETE", "/seasons/{id}")
    .input(inSeason)
    .output(doneOutput)
    .mutation(({ ctx, input }) => deleteSeason(ctx.caller, input).then(done)),
  paint: restInProperty("POST", "/seasons/paint")
    .input(paintInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => paintNights(ctx.caller, input).then(done)),

  plan: procedure.input(inYear).query(({ ctx, input }) => getPlan(ctx.caller, input)),
  year: restInProperty("GET", "/years/{year}")
    .input(inYear)
    .output(planOutput.extend({ differing: z.array(z.object({ from: text, to: text })) }))
    .query(({ ctx, input }) => getYear(ctx.caller, input)),
  setPrices: restInProperty("POST", "/years/{year}/prices")
    .input(setPricesInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setPrices(ctx.caller, input).then(done)),
  preview: procedure.input(inYear).mutation(({ ctx, input }) => previewTable(ctx.caller, input)),
  applyTable: restInProperty("POST", "/years/{year}/apply")
    .input(applyTableInput)
    .output(changeOutput)
    .mutation(({ ctx, input }) => applyTable(ctx.caller, input)),

  roll: restInProperty("POST", "/years/{year}/roll")
    .input(rollTableInput)
    .output(planOutput.extend({ version: text }))
    .mutation(({ ctx, input }) => rollTable(ctx.caller, input)),
  previewCalendarRoll: procedure
    .input(rollInput)
    .mutation(({ ctx, input }) => previewCalendarRoll(ctx.caller, input)),
  rollCalendar: restInProperty("POST", "/years/{year}/roll-calendar")
    .input(rollCalendarInput)
    .output(changeOutput)
    .mutation(({ ctx, input }) => rollCalendar(ctx.caller, input)),

  settings: restInProperty("GET", "/year-settings")
    .input(inProperty)
    .output(z.object({ weekend: z.array(z.enum(WEEKDAYS)), holidayPlaces: z.array(text), version: text }))
    .query(({ ctx, input }) => getYearSettings(ctx.caller, input)),
  setSettings: restInProperty("PATCH", "/year-settings")
    .input(setYearSettingsInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setYearSettings(ctx.caller, input).then(done)),
  holidays: restInProperty("GET", "/years/{year}/holidays")
    .input(listHolidaysInput)
    .output(holidaysOutput)
    .query(({ ctx, input }) => listHolidays(ctx.caller, input)),
  places: restInProperty("GET", "/holiday-places")
    .input(listPlacesInput)
    .output(listOf(z.object({ code: text, name: text })))
    .query(({ ctx, input }) => listPlaces(ctx.caller, input)),
});
